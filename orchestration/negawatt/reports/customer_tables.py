"""The tables of customers' statements, each read for many statements in one query.

They come from closed rows alone. A header ends in its unit, by which a page formats the column.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from negawatt.common.database import Connection, identifier
from negawatt.reports.customer_words import EVENTS, ITEMS, awaited, named, updated


@dataclass(frozen=True)
class Table:
    columns: dict[str, str]
    """Each header, with its SQL. Rows are sorted by all of them."""
    rows: str
    """The rest of the query. It gives `place`, which tells the statements of a batch apart."""
    totals: tuple[str, ...] = ()
    """The headers of the columns that add up."""

    @property
    def sql(self) -> str:
        columns = ", ".join(f"{sql} as {identifier(name)}" for name, sql in self.columns.items())
        return f"select place, {columns} {self.rows}"


@dataclass(frozen=True)
class Filled:
    """One statement's part of a table."""

    headers: list[str]
    rows: list[tuple[Any, ...]]
    row_count: int
    """More than there are `rows`, if they were cut short."""
    total: tuple[Any, ...] | None
    """A last row, which adds up them all."""


_OF_BATCH = """
    join (
        select unnest($1) as month, unnest($2) as customer, unnest($3) as version,
            generate_subscripts($1, 1) as place
    ) using (month, customer, version)"""
_AMOUNT = "provider, zone, item, subject, operating_date"
_DETAILS = f"from marts.customer_statement_details {_OF_BATCH}"
_STANDING = f"{_DETAILS} where change_kind is distinct from 'removed'"
_WHAT = named("item", ITEMS, "Other amount")
_SITE, _YOURS, _SHARE = "Site's amount, $", "Your part, $", "Your share, %"
_NOTE = """
    case when customer_usd is null then 'Held' when is_carried then 'Under review'
        when is_estimate then 'Estimate' when status in ('forfeited', 'expired') then 'Forfeited'
        else '' end"""
_PERCENT = "round(100 * {}, 4)"
_DAYS = {"From": "min(operating_date)", "To": "max(operating_date)"}
_SUMS = {_SITE: "sum(amount_usd)", _SHARE: _PERCENT.format("customer_share")}
_SUMS |= {_YOURS: "sum(customer_usd)"}
_IS_DAILY = """item in (
    'capacity_credit', 'capacity_deficiency_charge', 'prd_credit', 'prd_commitment_penalty')"""

# Each changed row beside the same row of the version before, and beside PJM's amount if that was
# restated since.
_CHANGES = f"""
    from (
        select own.*, earlier.customer_share as earlier_share,
            earlier.amount_usd as earlier_site_usd, whole.change_kind as whole_change,
            {updated("whole.changed_quantities", "whole.cause")} as inputs
        from ({_DETAILS} where change_kind is not null) as own
        left join marts.customer_statement_details as earlier
            on own.month = earlier.month and own.customer = earlier.customer
            and own.version = earlier.version + 1 and own.location_id = earlier.location_id
            and own.registration_id is not distinct from earlier.registration_id
            and {" and ".join(f"own.{name} = earlier.{name}" for name in _AMOUNT.split(", "))}
        left join marts.statement_details as whole
            on own.month = whole.month and own.statement_version = whole.version
            and own.is_closed_with_month is not false and whole.change_kind is not null
            and {" and ".join(f"own.{name} = whole.{name}" for name in _AMOUNT.split(", "))}
    )"""
_WHY = f"""
    concat_ws(' ',
        case
            when change_kind = 'released' then 'It was held, and is now known.'
            when change_kind = 'held' then 'It is taken back for now.'
            when change_kind = 'removed' and whole_change = 'removed' then 'It is no longer owed.'
            when change_kind = 'removed' then 'It no longer falls under your contract.'
            when change_kind = 'new' then 'It was not on the version before.'
            when customer_share <> earlier_share then printf(
                'Your share went from %g%% to %g%%.',
                {_PERCENT.format("earlier_share")}, {_PERCENT.format("customer_share")})
        end,
        case
            when amount_usd is not distinct from earlier_site_usd then null
            when inputs <> '' then 'Updated: ' || inputs || '.'
            when change_kind <> 'changed' then null
            when whole_change is null then 'The site''s share of a joint amount changed.'
            else 'It was worked out again from later data.'
        end
    )"""
_CHANGE_SUMS = ("Before, $", "Now, $", "Change, $")

TABLES = {
    "Sites": Table(
        {"Site": "location_id"}
        | {"Credits, $": "sum(case when customer_usd < 0 then 0 else customer_usd end)"}
        | {"Charges, $": "sum(case when customer_usd > 0 then 0 else customer_usd end)"}
        | {_YOURS: "sum(customer_usd)"},
        f"{_STANDING} group by all",
        ("Credits, $", "Charges, $", _YOURS),
    ),
    "Changes": Table(
        {"Site": "location_id", **_DAYS, "What": _WHAT, "Why": _WHY}
        | {"Before, $": "sum(previous_usd)", "Now, $": "sum(customer_usd)"}
        | {"Change, $": "sum(change_usd)"},
        f"""{_CHANGES} where change_usd <> 0 or (previous_usd is null) <> (customer_usd is null)
        group by place, "Site", "What", "Why", if({_IS_DAILY}, null, operating_date)""",
        _CHANGE_SUMS,
    ),
    "Awaited": Table(
        {"Site": "location_id", **_DAYS, "Waiting for": awaited("status")}
        | {"Amounts": f"string_agg(distinct {_WHAT}, '; ' order by {_WHAT})"},
        f"{_STANDING} and customer_usd is null group by all",
    ),
    # For the page: a daily amount has one row for the month, and one of nothing has none.
    "Amounts": Table(
        {"Site": "location_id", **_DAYS, "What": _WHAT, "Note": _NOTE, **_SUMS},
        f"""{_STANDING} and (amount_usd <> 0 or "Note" = 'Forfeited')
        group by place, "Site", "What", "Note", "{_SHARE}",
            if({_IS_DAILY}, null, operating_date)""",
        (_SITE, _YOURS),
    ),
    "Days": Table(
        {"Day": "operating_date", "Site": "location_id", "What": _WHAT, "Note": _NOTE}
        | {_SITE: "amount_usd", _SHARE: _PERCENT.format("customer_share"), _YOURS: "customer_usd"},
        _STANDING,
        (_SITE, _YOURS),
    ),
    "Events": Table(
        {"Day": "operating_date", "Event": named("kind", EVENTS, "Other"), "Site": "location_id"}
        | {"Target load, kW": "target_load_kw", "Expected, kW": "expected_kw"}
        | {"Delivered, kW": "delivered_kw"}
        | {"Of expected, %": "round(100 * delivered_kw / nullif(expected_kw, 0))"}
        | {"Energy, MWh": "delivered_mwh"},
        f"from marts.customer_statement_events {_OF_BATCH}",
    ),
    "Accepted": Table(
        {"Site": "location_id", "From": "start_date", "To": "end_date"}
        | {
            "What was checked": """
                case when rule like 'stated_%_dropped' then 'The removal of an amount stated before'
                    when regexp_matches(rule, 'meter|reading') then 'Unusual meter readings'
                    else 'Unusual data behind an amount' end"""
        }
        | {"Accepted on": "accepted_on", "Our reference": "finding_id"},
        f"from marts.customer_statement_acceptances {_OF_BATCH}",
    ),
}


def keys_of(statements: list[dict[str, Any]]) -> list[Any]:
    """The parameters of a table's query."""
    return [[each[name] for each in statements] for name in ("month", "customer", "version")]


def read_tables(
    connection: Connection, statements: list[dict[str, Any]], most_rows: int
) -> list[dict[str, Filled]]:
    """For each statement, those of its tables that have rows."""
    found: list[dict[str, Filled]] = [{} for _ in statements]
    for name, table in TABLES.items():
        headers, by_place = list(table.columns), defaultdict(list)
        sums = "".join(f", sum({identifier(header)}) over whole" for header in table.totals)
        cursor = connection.execute(
            f"""
            select sheet.*, count(*) over whole {sums} from ({table.sql}) as sheet
            window whole as (partition by place)
            qualify row_number() over (partition by place order by sheet) <= {most_rows:d}
            order by all""",
            keys_of(statements),
        )
        for row in cursor.fetchall():
            by_place[row[0]].append(row)
        end = len(headers) + 1
        for place, rows in by_place.items():
            totals = dict(zip(table.totals, rows[0][end + 1 :], strict=True))
            total = ("Total", *(totals.get(header, "") for header in headers[1:]))
            found[place - 1][name] = Filled(
                headers, [row[1:end] for row in rows], rows[0][end], total if totals else None
            )
    return found
