"""Identifiers, codes and flags."""

from collections.abc import Iterable, Mapping

from negawatt.common.database import literal

SPACE = r"[\s\p{Z}\x{feff}\x{200b}]"


def trimmed(sql: str) -> str:
    """The text without surrounding space, or null if blank. What looks alike is made alike."""
    spaced = rf"regexp_replace(nfc_normalize({sql}), '\p{{Z}}', ' ', 'g')"
    return f"nullif(regexp_replace({spaced}, '^{SPACE}+|{SPACE}+$', '', 'g'), '')"


def is_blank(sql: str) -> str:
    return f"({sql} is null or regexp_full_match({sql}, '{SPACE}*'))"


def plain(text: str) -> str:
    """`="007"` is how exports keep Excel from dropping an id's zeros, and `'-A1` how ours keep it
    from taking one for a formula."""
    return f"""case
        when {text} like '="%"' then nullif({text}[3:-2], '')
        when regexp_matches({text}, '^''[=+@-]') then {text}[2:]
        else {text}
    end"""


def code(text: str) -> str:
    words = rf"trim(regexp_replace(lower({text}), '[^\pL\pN]+', '_', 'g'), '_')"
    return f"coalesce(nullif({words}, ''), {text})"


def known_as(value: str, names: Mapping[str, Iterable[str]]) -> str:
    """The code of which `value`, a code as read, is another name; or else itself."""
    cases = [
        f"when {code(literal(name))} then {literal(meant)}"
        for meant, others in names.items()
        for name in others
    ]
    return f"case {value} {' '.join(cases)} else {value} end"


def upper(text: str) -> str:
    return f"upper(regexp_replace({text}, '{SPACE}+', ' ', 'g'))"


def boolean(text: str) -> str:
    return (
        f"case when regexp_full_match({text}, '(?i)true|t|yes|y|1|1[.]0') then true "
        f"when regexp_full_match({text}, '(?i)false|f|no|n|0|0[.]0') then false end"
    )


def delivery_year(text: str) -> str:
    pattern = r"'^(?:dy *)?(20\d\d) *[-/_–] *(?:20)?(\d\d)$'"  # noqa: RUF001
    first, second = (
        f"try_cast(regexp_extract(lower({text}), {pattern}, {group}) as integer)"
        for group in (1, 2)
    )
    return f"case when {first} + 1 = 2000 + {second} then {first} || '/' || ({first} + 1) end"
