"""How large a file may be. Each limit is far above real use, and docs/files.md states them."""

from negawatt.ingest.contract import Problem, Refusal

MIB = 1 << 20

FILE_BYTES = 16_384 * MIB
LINE_BYTES = MIB
COLUMNS = 5_000
ARCHIVE_MEMBERS = 2_000
WORKBOOK_BYTES = 512 * MIB
JSON_BYTES = 256 * MIB
SHEET_CELLS = 20_000_000
PARQUET_CELLS = 4_000_000_000
XML_ENTRIES = 500_000
OPTIONS_BYTES = MIB

# Anything may unpack to the allowance. Past it, only to this many times its packed size.
UNPACKED_ALLOWANCE = 256 * MIB
UNPACKED_RATIO = 200

HEAD_ROWS = 120
"""The header is looked for among this many rows that are not empty."""

PROBLEMS = 20
DOUBTED_LINES = 50_000
"""A doubt about more lines than this is about its whole file."""


def unpacked_bytes(packed: int) -> int:
    return min(FILE_BYTES, max(UNPACKED_ALLOWANCE, packed * UNPACKED_RATIO))


def enforce(what: str, found: int, limit: int, line: int | None = None) -> None:
    if found > limit:
        message = f"The file is over the limit of {limit:,} {what}. Split it into smaller files."
        raise Refusal(Problem("over_limit", message, line))
