"""Numbers, with the separators and signs that spreadsheets add."""

from collections.abc import Sequence
from typing import Any

from negawatt.ingest.cells.text import SPACE, trimmed
from negawatt.ingest.options import ask_for
from negawatt.ingest.staging import FILE, OWN_LINE, Staging

_COMMA_IN_TEXT = "comma in text"
"""The mark of a workbook whose cells of text have decimal commas. Its true numbers have points."""


def is_missing(text: str) -> str:
    """Blank, or the `nan` that numerical programs write for a gap."""
    return f"({text} is null or regexp_full_match({text}, '(?i){SPACE}*(nan)?{SPACE}*'))"


def plain_number(text: str, decimal: str) -> str:
    """A number with no separators or currency sign. Far quicker than `dressed_number`."""
    if decimal == ",":
        text = f"replace(replace({text}, '.', '?'), ',', '.')"
    return f"try_cast({text} as double)"


def dressed_number(text: str, decimal: str) -> str:
    if decimal == _COMMA_IN_TEXT:
        by_comma, by_point = dressed_number(text, ","), dressed_number(text, ".")
        return rf"case when regexp_matches({text}, ',[^.]*$') then {by_comma} else {by_point} end"
    point, group = (r"\.", ",") if decimal == "." else (",", r"\.")
    minus = f"replace({trimmed(text)}, chr(8722), '-')"
    signed = rf"regexp_replace({minus}, '^(\$?){SPACE}*\((.*)\)$', '-\1\2')"
    bare = rf"regexp_replace({signed}, '^([-+]?){SPACE}*\${SPACE}*|{SPACE}*\$$', '\1')"
    whole = rf"(\d*|[1-9]\d{{0,2}}(({group}|''|{SPACE})\d{{3}})+)"
    digits = f"replace(regexp_replace({bare}, '{group}|''|{SPACE}', '', 'g'), ',', '.')"
    return (
        rf"case when regexp_full_match({bare}, '[-+]?{whole}({point}\d*)?([eE][-+]?\d\d?)?') "
        f"then try_cast({digits} as double) end"
    )


def percent(text: str, decimal: str) -> str:
    """`80%` is 0.8, and a cell with no such sign is null. Rounding makes 33.3% equal 0.333."""
    before_sign = f"regexp_extract({text}, '^([^$]*)%{SPACE}*$', 1)"
    return f"round(({dressed_number(before_sign, decimal)}) / 100, 14)"


def decimal_mark(staging: Staging, rows: str, columns: Sequence[str], delimiter: str) -> str:
    """The file's decimal mark. `1,234` alone does not show it, but `0,25` anywhere does."""
    if not columns:
        return "."
    if not delimiter:
        return _mark_of_typed_cells(staging, rows, columns)
    if "decimal" in staging.options:
        return staging.options["decimal"]
    has_comma = " or ".join(f"contains({column}, ',')" for column in columns)
    if delimiter != ";" and not staging.first(f"select 1 from {rows} where {has_comma} limit 1"):
        return "."
    values = f"(select line, unnest([{', '.join(columns)}]) as text from {rows})"
    found = staging.each_file(
        f"""
        select
            {FILE},
            bool_or(contains(text, ',')),
            count(*) filter (regexp_matches(text, '{_shows(",", "[.]")}')),
            count(*) filter (regexp_matches(text, '{_shows("[.]", ",")}')),
            count(*) filter (regexp_matches(text, '^[^.,]*[1-9][^.,]*$')),
            count(*) filter (regexp_matches(text, '^[^.,]*[0-9]{{4}}[^.,]*$')),
            min(({OWN_LINE}, text)) filter (regexp_matches(text, '[.,]'))
        from {values} group by 1
        """
    )
    marks = {
        file: _mark(staging.of(file), delimiter, signs) if any_comma or delimiter == ";" else "."
        for file, [(any_comma, *signs)] in found.items()
    }
    return staging.agreed(marks) or "."


def _mark_of_typed_cells(staging: Staging, rows: str, columns: Sequence[str]) -> str:
    if "decimal" in staging.options:
        return _COMMA_IN_TEXT if staging.options["decimal"] == "," else "."
    found = staging.each_file(
        f"""
        select
            {FILE},
            min(({OWN_LINE}, text)) filter (regexp_matches(text, '{_shows(",", "[.]")}')),
            bool_or(regexp_matches(text, '{_shows("[.]", ",")}'))
        from (select line, unnest([{", ".join(columns)}]) as text from {rows})
        where contains(text, ',') group by 1
        """
    )
    marks = {}
    for file, [(comma, has_thousands)] in found.items():
        marks[file] = _COMMA_IN_TEXT if comma else "."
        if comma and has_thousands:
            cause = f"{comma[1]!r} has a decimal comma, and other cells have commas for thousands."
            staging.of(file).refuse(ask_for(cause, 'decimal = ","', line=comma[0]))
    return (marks and staging.agreed(marks)) or "."


def _mark(staging: Staging, delimiter: str, signs: Sequence[Any]) -> str:
    comma, point, bare, ungrouped, unclear = signs
    if comma or point or not unclear:
        return "," if comma > point else "."
    line, text = unclear
    name, mark, other = ("point", ".", ",") if "." in text else ("comma", ",", ".")
    if ungrouped and delimiter != ",":
        # A file that writes 1500 has no thousands separator.
        return mark
    if delimiter == ";" and not bare:
        advice = f'If it is thousands, set decimal = "{other}". To agree, set decimal = "{mark}".'
        staging.note(f"decimal_{name}", f"{text!r} is read with a decimal {name}. {advice}", line)
        return mark
    if delimiter == "," or (not bare and mark == "."):
        return "."
    cause = f"In {text!r} the mark may be a decimal or a thousands separator."
    staging.refuse(ask_for(cause, 'decimal = "."', 'decimal = ","', line=line))
    return mark


def _shows(mark: str, other: str) -> str:
    """A pattern for numbers that can be read only with `mark` as the decimal mark."""
    return (
        rf"{mark}(\d{{1,2}}|\d{{4,}})([^\d.,]|$)|^[^\d]*0?{mark}\d|\d{{4}}{mark}\d"
        rf"|{other}\d{{3}}({mark}|{other})"
    )
