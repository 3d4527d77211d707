"""The ways in which one feed's rows are damaged on their way to the inbox."""

from datetime import date, datetime, timedelta
from random import Random

from negawatt.feeds import Kind, feed_named

SEED, UNDAMAGED = 1, "none"


def _columns(feed, rows, *kinds):
    """Those that the rows give, of these kinds or of any."""
    given = dict.fromkeys(name for row in rows for name, cell in row.items() if cell is not None)
    declared = {n: c.kind for c in feed_named(feed).columns for n in (c.name, *c.aliases)}
    return [name for name in given if not kinds or declared[name] in kinds]


def _figures(feed, rows):
    return [n for n in _columns(feed, rows, Kind.NUMBER) if any(row.get(n) for row in rows)]


def damages_of(feed, rows, id_column):
    kinds = ["drop a row", "drop the file", "refuse the file", "cut the file", "repeat a row"]
    kinds += ["misspell"] * bool(id_column)
    kinds += ["contradict a row"] * bool(_figures(feed, rows))
    kinds += ["shift a row"] * bool(_columns(feed, rows, Kind.DATE, Kind.TIME))
    kinds += ["shift the clock"] * bool(_columns(feed, rows, Kind.TIME))
    kinds += [f"scale {name}" for name in _figures(feed, rows)]
    # A blank in any required column of the key refuses the file, so one stands for them all.
    declared = feed_named(feed)
    keys = [name for name in declared.key if not declared.column(name).optional]
    blanked = [name for name in _columns(feed, rows) if name not in keys]
    return kinds + [f"blank {name}" for name in (*blanked, Random(f"{SEED} {feed}").choice(keys))]


def _text(rows, widened=None):
    names = list(dict.fromkeys(name for row in rows for name in row))
    lines = [
        ["" if row.get(name) is None else str(row[name]) for name in names]
        + ["?"] * (row is widened)
        for row in rows
    ]
    return "".join(",".join(cells) + "\n" for cells in [names, *lines])


def _shift(row, names, span):
    for name in row.keys() & names:
        cell = row[name]
        row[name] = (cell if isinstance(cell, date) else datetime.fromisoformat(cell)) + span


def _spoilt_file(kind, rows, row):
    if kind == "refuse the file":
        return _text(rows, widened=row)
    if kind == "cut the file":
        text = _text(rows)
        return text[: -len(text.splitlines()[-1]) // 2 - 1]
    row[kind.removeprefix("blank ")] = ""
    return _text(rows)


def _spoil_rows(feed, kind, rows, row, id_column):
    """In place."""
    if kind == "repeat a row":
        rows.append(row)
    elif kind == "misspell":
        row[id_column] = f"{row[id_column][0]}-{row[id_column][1:].lower()}"
    elif kind == "shift a row":
        _shift(row, _columns(feed, rows, Kind.DATE, Kind.TIME), timedelta(days=1))
    elif kind == "shift the clock":
        times = _columns(feed, rows, Kind.TIME)
        for each in rows:
            _shift(each, times, timedelta(hours=1))
    elif kind.startswith("scale "):
        row[kind.removeprefix("scale ")] *= 1000


def damage(copy, rows, id_column):
    """Gives the rows that share a file with other copies', and the copy's own file, if any.

    A file costs time, so a copy has its own only where it may be refused or must be a second one.
    """
    feed, kind, rows = copy.feed, copy.damage, [dict(row) for row in rows]
    random = Random(f"{SEED} {feed} {kind}")
    verb, _, column = kind.partition(" ")
    able = [row for row in rows if row.get(column)] or rows
    # Of a long series, only the called hours are sure to be read.
    row = random.choice([row for row in able if f"{copy.day}T15" in str(row)] or able)
    if verb in ("refuse", "cut", "blank"):
        return [], _spoilt_file(kind, rows, row)
    if verb == "drop":
        return [each for each in rows if each is not row and kind == "drop a row"], None
    if verb == "contradict":
        row = random.choice([row for row in rows if _figures(feed, [row])])
        figure = random.choice(_figures(feed, [row]))
        return rows, _text([row | {figure: row[figure] * 1.2}])
    _spoil_rows(feed, kind, rows, row, id_column)
    return rows, None
