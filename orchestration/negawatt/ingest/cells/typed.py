"""Types every field of a plan, and lists the checks that tell an unreadable cell from a blank."""

from dataclasses import replace
from datetime import date, timedelta

from negawatt.common.database import identifier
from negawatt.feeds import Feed, Kind
from negawatt.feeds.declaration import FIRST_YEAR, LAST_YEAR
from negawatt.feeds.manual_words import manual_words
from negawatt.ingest.cells import numbers, text, times
from negawatt.ingest.options import advice
from negawatt.ingest.plan import CELLS, Check, Field, Plan, Rows
from negawatt.ingest.staging import FILE, Staging
from negawatt.ingest.zones import zone_of

_WORDS = {
    Kind.TEXT: text.plain,
    Kind.CODE: text.code,
    Kind.UPPER: text.upper,
    Kind.BOOLEAN: text.boolean,
    Kind.DELIVERY_YEAR: text.delivery_year,
}
_NUMERIC = (Kind.NUMBER, Kind.INTEGER)
_DAILY_SERIES = ("meter", "lmp", "weather", "zone_load", "market_load", "generator_offers")
_EXPECTED = {
    Kind.NUMBER: "a number. If it stands for no value, list it in format.toml: missing = [...]",
    Kind.INTEGER: "a whole number.",
    Kind.BOOLEAN: "true or false.",
    Kind.DATE: "a date, such as 2025-07-31.",
    Kind.MONTH: "a month, such as 2025-07.",
    Kind.TIME: f"a time from {FIRST_YEAR} to {LAST_YEAR}, such as 2025-07-31 14:00.",
    Kind.DELIVERY_YEAR: "a delivery year, such as 2025/2026.",
}


def part(name: str, suffix: str) -> str:
    return identifier(f"{name}__{suffix}")


def typed_rows(staging: Staging, feed: Feed, plan: Plan, cells: str, delimiter: str) -> Rows:
    kinds = {name: field.kind or feed.column(name).kind for name, field in plan.fields.items()}
    written = _written(staging, plan, kinds, cells)
    if staging.is_large and plan.rows != CELLS:
        # Unfolding a wide sheet costs too much to repeat for each pass.
        written = staging.table(f"from {written}")
    numeric = [
        part(name, "text")
        for name, kind in kinds.items()
        if kind in _NUMERIC and not plan.fields[name].parsed
    ]
    decimal = numbers.decimal_mark(staging, written, numeric, delimiter)
    values, converted, joins, checks, changing = [], [], [], [], set()
    distinct = {}
    for name, field in plan.fields.items():
        kind, cell, column = kinds[name], part(name, "text"), identifier(name)
        parsed = part(name, "parsed")
        if kind in _NUMERIC:
            value = parsed if field.parsed else numbers.plain_number(cell, decimal)
        elif kind in _WORDS and not staging.is_large:
            value = _WORDS[kind](text.trimmed(cell))
        else:
            if field.parsed and staging.scan:
                texts, same = staging.scan.times, f"time_id = {parsed}"
                query = f"from ({_parsed(staging, field, kind, texts)}) join {texts} using (text)"
            else:
                texts, same = f"(select distinct {cell} as text from {written})", f"text = {cell}"
                query = _parsed(staging, field, kind, texts)
            table = staging.table(query)
            if kind is Kind.TEXT:
                distinct[name] = table
            if kind in _WORDS and not staging.first(
                f"from {table} where value::varchar is distinct from text limit 1"
            ):
                value = f"{cell}::boolean" if kind is Kind.BOOLEAN else cell
            else:
                value = f"{table}.value"
                joins.append(f"{_join(staging, field, table)} {table} on {table}.{same}")
            if kind is Kind.TIME:
                values += [f"{table}.{each} as {part(name, each)}" for each in times.TIME_PARTS]
                uses = f"(select line, {cell} as text from {written})"
                _note_day_first(staging, feed, table, uses)
                if staging.first(
                    f"from {table} where day_minutes <> 1440 and not is_stated limit 1"
                ):
                    changing.add(name)
        values.append(f"{value} as {column}")
        converted.append(f"{_finished(kind, field, name, decimal, feed)} as {column}")
        is_key = name in feed.key and not feed.column(name).optional
        checks += _checks(staging, name, field, kind, is_key)
    joined = f"(select written.*, {', '.join(values)} from {written} as written {' '.join(joins)})"
    rows = Rows(joined, tuple(checks), frozenset(changing), distinct)
    rows = rows.select(f"* replace ({', '.join(converted)})")
    # Planning costs more than copying a small file, and copying more than planning a large one.
    return rows if staging.is_large else replace(rows, sql=staging.table(f"from {rows.sql}"))


def _written(staging: Staging, plan: Plan, kinds: dict[str, Kind], cells: str) -> str:
    """Each field's text, less the marks that `format.toml` says stand for no value."""
    missing = staging.options.get("missing")
    marks = staging.bind([mark.lower() for mark in missing]) if missing else None
    columns = ["line"]
    for name, field in plan.fields.items():
        value = f"({field.sql})::varchar"
        if name == "pnode_id":
            # PJM's ids are whole numbers, which pandas writes as 51291.0 if the column has a gap.
            value = f"if(suffix({value}, '.0'), left({value}, -2), {value})"
        if marks and kinds[name] not in (Kind.TEXT, Kind.CODE, Kind.UPPER):
            value = f"if(list_contains({marks}, lower(trim({value}))), null, {value})"
        columns.append(f"{value} as {part(name, 'text')}")
        if field.parsed:
            columns.append(f"{field.parsed} as {part(name, 'parsed')}")
        if field.label_sql:
            columns.append(f"{field.label_sql} as {part(name, 'label')}")
    return (
        f"(with cells as not materialized (from {cells}) "
        f"select {', '.join(columns)} from {plan.rows} where {plan.where})"
    )


def _parsed(staging: Staging, field: Field, kind: Kind, texts: str) -> str:
    """A query for the `value` of each distinct `text`, so that each is parsed only once."""
    order = staging.options.get("date_order")
    if kind in _WORDS:
        return f"select text, {_WORDS[kind](text.trimmed('text'))} as value from {texts}"
    if kind is Kind.TIME:
        return times.time_table(texts, field.zone or zone_of(staging.options), order)
    return (times.date_table if kind is Kind.DATE else times.month_table)(texts, order)


def _note_day_first(staging: Staging, feed: Feed, times_read: str, uses: str) -> None:
    """Warns of dates such as 01/07 and 02/07, which are a month apart unless the day is first.

    `uses` is a relation of each row's `line` and `text`.
    """
    if "date_order" in staging.options or feed.name not in _DAILY_SERIES:
        return
    dates = (
        f"(select text, local::date as date from {times_read} "
        r"where regexp_matches(text, '^\s*\d\d?[-/]\d\d?[-/]') and local is not null)"
    )
    if not staging.first(f"from {dates} where day(date) <= 12 limit 1"):
        return
    if staging.file_count == 1:
        uses = f"(select 0::bigint as line, text from {times_read})"
    for file, [(days,)] in staging.each_file(
        f"select {FILE}, list(distinct date) from {uses} join {dates} using (text) "
        "group by 1 having max(day(date)) <= 12"
    ).items():
        swapped = {day.replace(month=day.day, day=day.month) for day in days}
        if _adjacent(swapped) > _adjacent(set(days)):
            choice = advice('date_order = "dmy"', 'date_order = "mdy"')
            cause = "Dates are read month first, but only day first do they follow each other."
            staging.of(file).note("date_order_assumed", f"{cause} {choice}")


def _adjacent(dates: set[date]) -> int:
    return sum(day + timedelta(days=1) in dates for day in dates)


def _join(staging: Staging, field: Field, table: str) -> str:
    """An inner join on a scan's numbers is several times as fast, and right if it loses no row."""
    if field.parsed and staging.scan:
        (matched,) = staging.first(f"select sum(row_count) from {table}")
        if matched == staging.scan.row_count:
            return "inner join"
    return "left join"


def _finished(kind: Kind, field: Field, name: str, decimal: str, feed: Feed) -> str:
    value = identifier(name)
    declared = next((column for column in feed.columns if column.name == name), None)
    if declared and (names := manual_words(declared)):
        value = text.known_as(value, names)
    if kind in _NUMERIC:
        cell = part(name, "text")
        # In a CASE, unlike a COALESCE, DuckDB runs the patterns only on the cells that need them.
        dressed = numbers.dressed_number(cell, decimal)
        if declared and declared.takes_percent:
            dressed = f"coalesce({dressed}, {numbers.percent(cell, decimal)})"
        value = f"case when isfinite({value}) then {value} when {cell} <> '' then {dressed} end"
    if kind is Kind.INTEGER:
        value = f"case when {value} % 1 = 0 then try_cast({value} as integer) end"
    return field.convert.replace("{}", f"({value})")


def _checks(staging: Staging, name: str, field: Field, kind: Kind, is_key: bool) -> list[Check]:
    cell, column = part(name, "text"), identifier(name)

    def null_and(condition: str) -> str:
        return f"case when {column} is null then {condition} else false end"

    checks = []
    if kind in (Kind.DATE, Kind.MONTH, Kind.TIME) and "date_order" not in staging.options:
        day_first = r"^\s*((1[3-9]|2\d|3[01])[-/](0?[1-9]|1[0-2])[-/]|\d\d?\.\d\d?\.)\d{2}"
        cause = "which is not a month-first date. " + advice('date_order = "dmy"')
        dotted = null_and(rf"regexp_matches({cell}, '^\s*((0?[1-9]|1[0-2])\.)(\d\d?\.)\d{{2}}')")
        choice = advice('date_order = "dmy"', 'date_order = "mdy"')
        checks.append(Check(dotted, "unreadable_cell", name, f"a date with dots. {choice}"))
        condition = null_and(f"regexp_matches({cell}, '{day_first}')")
        checks.append(Check(condition, "unreadable_cell", name, cause))
    if kind in _EXPECTED:
        cause = f"which is not {field.expected or _EXPECTED[kind]}"
        is_blank = numbers.is_missing(cell) if kind in _NUMERIC else text.is_blank(cell)
        checks.append(Check(null_and(f"not {is_blank}"), "unreadable_cell", name, cause))
    if is_key or not field.may_be_blank:
        checks.append(Check(f"{column} is null", "blank_key", name, "and every row needs one."))
    return checks
