"""A reply of Data Miner's API, or any JSON list of flat objects. A line is an item's number."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from negawatt.ingest import limits
from negawatt.ingest.containers.sheet import Row, Sheet
from negawatt.ingest.contract import Problem, Refusal, damaged


@dataclass(kw_only=True)
class JsonSheet(Sheet):
    items: list[dict[str, Any]]
    names: list[str]

    def rows(self) -> Iterator[Row]:
        yield Row(0, list(map(_text, self.names)))
        for number, item in enumerate(self.items, 1):
            yield Row(number, [_text(item.get(name)) for name in self.names])


def open_json(path: Path) -> Sheet:
    limits.enforce("bytes of JSON", path.stat().st_size, limits.JSON_BYTES)
    try:
        # Numbers stay as they are written, like a text file's.
        reply = json.loads(path.read_bytes(), parse_int=str, parse_float=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        if isinstance(error, json.JSONDecodeError) and error.msg == "Extra data":
            message = "This is several pieces of JSON. Save each reply in a file of its own."
            raise Refusal(Problem("unreadable_file", message, error.lineno)) from error
        raise damaged("JSON file", error) from error
    about = reply if isinstance(reply, dict) else {"items": reply}
    items = about.get("items")
    if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
        message = (
            "The JSON that is read is a list of rows, alone or under `items` as Data Miner gives "
            f"it. This is {json.dumps(reply)[:200]}"
        )
        raise Refusal(Problem("unreadable_file", message))
    names = list(dict.fromkeys(name for item in items for name in item))
    limits.enforce("columns", len(names), limits.COLUMNS)
    limits.enforce("cells in a sheet", len(names) * len(items), limits.SHEET_CELLS)
    notes, total = [], _text(about.get("totalRows"))
    if items and total.isdecimal() and len(total) < 19 and int(total) > len(items):
        message = (
            f"This reply has {len(items):,} of the {int(total):,} rows that were asked for. Load "
            "the other pages too, or ask for fewer days at a time."
        )
        notes.append(Problem("export_cut_off", message, len(items)))
    return JsonSheet(form="JSON", items=items, names=names, notes=notes)


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    return "" if value is None else json.dumps(value)
