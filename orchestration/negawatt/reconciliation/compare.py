"""Compares at the grain of the file, and traces each difference to the quantities that differ."""

from collections.abc import Iterator
from contextlib import closing
from decimal import Decimal
from pathlib import Path
from typing import Any

from negawatt.common import bundle
from negawatt.common.database import Connection, connect, literal, records, scalar
from negawatt.common.errors import NegawattError, UsageError, nearest
from negawatt.reconciliation.figures import Figure, read_theirs
from negawatt.workspace import Workspace
from negawatt.workspace.published import open_warehouse

RESULTS = ("mismatch", "held", "only_theirs", "only_ours", "match")
_BY_DAY_ONLY = ("make_whole_usd", "deviation_charge_usd")
Row = dict[str, Any]


def reconcile_file(
    workspace: Workspace, path: Path, tolerance_usd: Decimal, provider: str | None = None
) -> list[Row]:
    """A row for each key and amount, in the order of `RESULTS` and then the largest first.

    A file with no money has its quantities compared instead.
    """
    open_warehouse(workspace).close()
    with closing(connect()) as connection:
        connection.execute(f"attach {literal(workspace.warehouse)} as published (read_only)")
        connection.execute("set search_path = 'memory.main,published.marts'")
        _require_provider(connection, provider)
        keys, figures, unknown = read_theirs(connection, path)
        if "hour_start_utc" in keys and (daily := {f.name for f in figures} & set(_BY_DAY_ONLY)):
            raise NegawattError(
                f"{min(daily)} is compared by day. Give it in a file with no hours."
            )
        _gather_ours(connection, keys, provider, has_unknown_lines=bool(unknown))
        theirs = _totals(connection, "theirs", keys, figures)
        ours: dict[str, dict[tuple[Any, ...], Row]] = {
            part: _totals(connection, "ours", keys, figures, part)
            for part in {figure.part for figure in figures}
        }
    rows = list(_compare(keys, figures, theirs, ours, tolerance_usd))
    for row in (row for row in rows if row.get("item") in unknown):
        row["trace"] = "none of our items: say which it is under `items` in format.toml"
    return sorted(rows, key=lambda row: _rank(row, keys))


def _require_provider(connection: Connection, provider: str | None) -> None:
    known = scalar(connection, "select list(distinct provider) from marts.amounts")
    if known and provider not in (None, *known):
        raise UsageError(f"We have no amount of {provider!r}. {nearest(str(provider), known)}")


def _gather_ours(
    connection: Connection, keys: list[str], provider: str | None, *, has_unknown_lines: bool
) -> None:
    """Ours are those of the file's months, and of the areas that it can be about. A line that is
    not understood may be about any."""
    ours = (bundle.SQL / "reconciliation" / "ours.sql").read_text(encoding="utf-8")
    if "item" in keys and not has_unknown_lines:
        areas = """
            select if(item like 'capacity%' or item like 'prd%', split_part(item, '_', 1), 'energy')
            from item_names"""
    elif "resource_id" in keys and "item" not in keys:
        areas = """select 'energy' union select area from marts.amounts
            where subject in (select resource_id from theirs)"""
    else:
        areas = "select area from marts.amounts"
    connection.execute("set variable by_hour = ?", ["hour_start_utc" in keys])
    connection.execute(
        f"""
        create table ours as
        select figures.* replace (coalesce(item_names.name, figures.item) as item),
            date_trunc('month', operating_date)::date as month
        from ({ours}) as figures left join item_names using (item)
        where (area is null or area in ({areas}))
            and coalesce(provider = $provider, $provider is null)
        """,
        {"provider": provider},
    )


def _totals(
    connection: Connection, table: str, keys: list[str], figures: list[Figure], part: str = ""
) -> dict[tuple[Any, ...], Row]:
    """Each figure by key. Our money is the sum of what is not held, as on a statement, but a
    quantity is unknown if any part of it is. Only amounts have items."""
    columns = [
        "null as item" if key == "item" and part not in ("", "amounts") else key for key in keys
    ]
    for figure in figures:
        total = f"{figure.combine}({figure.name}::decimal(28, 8))"
        if not part:
            columns.append(f"{total} as {figure.name}")
        elif figure.part == part:
            is_known = "true" if figure.is_money else f"count({figure.name}) = count(*)"
            columns.append(f"if({is_known}, {total}, null) as {figure.name}")
            columns.append(f"min(status) filter ({figure.name} is null) as lack_of_{figure.name}")
    rest = (
        f"from {table} where part = {literal(part)}"
        if part
        else f", min(line) as line from {table}"
    )
    rows = records(connection, f"select {', '.join(columns)} {rest} group by all")
    return {tuple(row[key] for key in keys): row for row in rows}


def _compare(
    keys: list[str],
    figures: list[Figure],
    theirs: dict[tuple[Any, ...], Row],
    ours: dict[str, dict[tuple[Any, ...], Row]],
    tolerance_usd: Decimal,
) -> Iterator[Row]:
    quantities = [figure for figure in figures if not figure.is_money]

    def our_row(figure: Figure, key: tuple[Any, ...]) -> Row:
        itemless = (*key[:-1], None) if keys[-1] == "item" else key
        return ours[figure.part].get(key if figure.part == "amounts" else itemless, {})

    for figure in [figure for figure in figures if figure.is_money] or quantities:
        allowed = tolerance_usd if figure.is_money else Decimal(str(figure.rounding))
        answered = {id(our_row(figure, key)) for key in theirs}
        unanswered = [key for key, row in ours[figure.part].items() if id(row) not in answered]
        for key in (*theirs, *unanswered):
            given, own = theirs.get(key, {}), our_row(figure, key)
            their, our = (
                _shown(figure, given.get(figure.name)),
                _shown(figure, own.get(figure.name)),
            )
            if their is None and (not own or our == 0):
                continue
            result, trace = _result(bool(own), our, their, allowed), ""
            if result == "mismatch" and figure.is_money:
                trace = _trace(
                    [(q, our_row(q, key).get(q.name), given[q.name]) for q in quantities]
                )
            if lack := own.get(f"lack_of_{figure.name}"):
                held = f"{'ours' if our is None else 'part of ours'} is held: {lack}"
                trace = f"{trace}; {held}" if trace else held
            yield {
                "result": result,
                **dict(zip(keys, key, strict=True)),
                "figure": figure.name,
                "ours": our,
                "theirs": their,
                "difference": None if our is None or their is None else their - our,
                "trace": trace or (figure.label if result == "mismatch" else ""),
                "line": given.get("line"),
            }


def _shown(figure: Figure, value: Decimal | float | None) -> Decimal | None:
    if value is None:
        return None
    return Decimal(value).quantize(
        Decimal("0.01" if figure.is_money else "0.0001"), "ROUND_HALF_UP"
    )


def _result(is_ours: bool, our: Decimal | None, their: Decimal | None, allowed: Decimal) -> str:
    if not is_ours:
        return "only_theirs"
    if their is None:
        return "only_ours"
    if our is None:
        return "held"
    return "match" if abs(their - our) <= allowed else "mismatch"


def _trace(pairs: list[tuple[Figure, Any, Any]]) -> str:
    known = [(f, float(our), float(their)) for f, our, their in pairs if None not in (our, their)]
    if not known:
        return "the file has no quantities to trace it by"
    differing = [(f, our, their) for f, our, their in known if abs(our - their) > f.rounding + 1e-9]
    causes = [found for found in differing if not found[0].is_derived] or differing
    said = [f"{f.label}: ours {our:,.7g}, theirs {their:,.7g}" for f, our, their in causes]
    return "; ".join(said) or "the file's quantities agree with ours"


def _rank(row: Row, keys: list[str]) -> tuple[object, ...]:
    size = row["difference"] if row["difference"] is not None else row["ours"] or row["theirs"] or 0
    return RESULTS.index(row["result"]), -abs(size), [str(row[key]) for key in keys]
