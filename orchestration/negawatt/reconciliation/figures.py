"""What a file to reconcile may hold, and how it is read."""

from dataclasses import dataclass
from pathlib import Path

from negawatt.common.database import Connection, records
from negawatt.common.errors import NegawattError
from negawatt.feeds import Column, Feed, Kind
from negawatt.ingest.contract import Refusal, SourceFile
from negawatt.ingest.destination import Destination
from negawatt.ingest.options import options_for
from negawatt.ingest.reader import read_into
from negawatt.reconciliation.items import match_items
from negawatt.store.migrate import create_feed_table


@dataclass(frozen=True)
class Figure:
    name: str
    label: str
    part: str
    """The part of `sql/reconciliation/ours.sql` that holds ours."""
    aliases: tuple[str, ...]
    rounding: float = 0
    """A quantity that differs by no more than this was only rounded."""
    combine: str = "sum"
    is_derived: bool = False
    """It follows from other quantities, so it is a cause only when none of them is."""

    @property
    def is_money(self) -> bool:
        return self.name.endswith("_usd")


FIGURES = (
    Figure("amount_usd", "net amount, or the item's", "amounts", ("amount", "total_usd", "total")),
    Figure("credit_usd", "day-ahead and real-time credit", "credits", ("credit", "total_credit")),
    Figure("da_credit_usd", "day-ahead credit", "credits", ("da_credit",)),
    Figure("rt_credit_usd", "real-time credit", "credits", ("rt_credit",)),
    Figure("make_whole_usd", "make-whole credit", "credits", ("make_whole",)),
    Figure("deviation_charge_usd", "deviation charge", "credits", ("deviation_charge",)),
    Figure("cbl_kwh", "baseline", "loads", ("cbl", "baseline_kwh", "baseline"), 0.5),
    Figure("metered_kwh", "meter", "loads", ("metered", "meter_kwh", "actual_kwh"), 0.5),
    Figure("loss_factor", "loss factor", "loads", (), 0.00005, "avg"),
    Figure("lmp_usd_per_mwh", "price", "market", ("lmp", "price"), 0.005, "avg"),
    Figure("da_lmp_usd_per_mwh", "day-ahead price", "market", ("da_lmp",), 0.005, "avg"),
    Figure("rt_lmp_usd_per_mwh", "real-time price", "market", ("rt_lmp",), 0.005, "avg"),
    Figure("nbt_usd_per_mwh", "threshold", "market", ("nbt", "nbt_price"), 0.005, "avg"),
    Figure("dispatched_mwh", "dispatch", "market", ("dispatched_mw", "cleared_mwh"), 0.0005),
    Figure("reduction_kwh", "reduction", "loads", ("reduction",), 0.5, is_derived=True),
    Figure("delivered_mwh", "delivery", "market", ("reduction_mwh",), 0.0005, is_derived=True),
    Figure("load_kw", "load", "compliance", (), 0.5),
    Figure("committed_kw", "commitment", "compliance", (), 0.5),
    Figure("reduction_kw", "compliance reduction", "compliance", (), 0.5, is_derived=True),
    Figure("expected_mwh", "expected performance", "performance", (), 0.0005),
    Figure("actual_mwh", "actual performance", "performance", (), 0.0005),
    Figure("shortfall_mwh", "shortfall", "performance", (), 0.0005, is_derived=True),
)
KEYS = tuple(
    Column(name, kind, description, optional=True, aliases=aliases)
    for name, kind, description, aliases in [
        ("provider", Kind.TEXT, "The provider.", ("csp",)),
        ("zone", Kind.UPPER, "The zone.", ()),
        (
            "resource_id",
            Kind.TEXT,
            "The registration or dispatch group, or an amount's other subject.",
            ("registration_id", "subject", "resource", "registration"),
        ),
        ("month", Kind.MONTH, "The operating month.", ("billing_month",)),
        ("operating_date", Kind.DATE, "The operating day.", ("date", "operating_day")),
        ("hour_start", Kind.TIME, "When the hour starts; or a date and `hour_ending`.", ()),
        (
            "item",
            Kind.CODE,
            "An item of `amounts`, or a bill's line.",
            ("line_item", "billing_line_item"),
        ),
    ]
)
_FILE = Feed(
    "reconciliation",
    "Someone else's figures.",
    KEYS + tuple(Column(f.name, Kind.NUMBER, f.label, "", True, f.aliases) for f in FIGURES),
    key=tuple(column.name for column in KEYS),
)
_TIMES = ("hour_start_utc", "operating_date", "month")
_NEEDS = (
    "needs rows with a month, an operating_date or an hour_start, and with at least one of: "
    f"{', '.join(figure.name for figure in FIGURES)}."
)


def read_theirs(connection: Connection, path: Path) -> tuple[list[str], list[Figure], set[str]]:
    """Makes the table `theirs`, and gives the file's keys, figures and unknown lines."""
    create_feed_table(connection, _FILE, "given")
    connection.execute("create table item_names (item text, name text)")
    try:
        source = SourceFile(path, path.name, options_for(path, None))
        read_into(connection, _FILE, source, Destination("given", 1))
    except Refusal as refusal:
        if refusal.problems[0].rule == "missing_column":
            raise NegawattError(f"{path.name} {_NEEDS}") from None
        problems = (
            f"line {p.line}: {p.message}" if p.line else p.message for p in refusal.problems
        )
        raise NegawattError(f"{path.name} cannot be read. " + "\n".join(problems)) from None
    (filled,) = records(connection, "select count(columns(*)) from given")
    keys = [column.stored_name for column in KEYS if filled[column.stored_name]]
    figures = [figure for figure in FIGURES if filled[figure.name]]
    if not figures or not set(_TIMES) & set(keys):
        raise NegawattError(f"{path.name} {_NEEDS}")
    connection.execute(
        """
        create table theirs as
        select given.* replace (
            coalesce(hours.operating_date, given.operating_date) as operating_date,
            coalesce(hours.month, date_trunc('month', given.operating_date)::date, given.month)
                as month
        )
        from given left join marts.dim_hours as hours using (hour_start_utc)
        """
    )
    if "hour_start_utc" in keys and "operating_date" not in keys:
        keys.insert(keys.index("hour_start_utc"), "operating_date")
    mapped = source.options.get("items", {})
    return keys, figures, match_items(connection, mapped) if "item" in keys else set()
