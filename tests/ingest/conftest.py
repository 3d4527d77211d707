"""A reader over a scratch folder and an in-memory table."""

from dataclasses import dataclass
from pathlib import Path

import pytest

from negawatt.common.database import connect, records
from negawatt.feeds import Feed, feed_named
from negawatt.ingest import reader
from negawatt.ingest.contract import Reading, Refusal, SourceFile
from negawatt.ingest.destination import Destination
from negawatt.ingest.options import options_for
from negawatt.store.migrate import create_feed_table


@dataclass
class Loaded:
    reading: Reading
    rows: list[dict]

    def column(self, name):
        return [row[name] for row in self.rows]

    def pick(self, *names):
        """Rows as tuples, with times as `MM-DD HH:MM` in UTC."""
        return [tuple(_shown(row[name]) for name in names) for row in self.rows]

    @property
    def series(self):
        return self.pick("interval_start_utc", "kwh")

    @property
    def notes(self):
        return [note.rule for note in self.reading.notes]


def _shown(value):
    return f"{value:%m-%d %H:%M}" if hasattr(value, "hour") else value


class Reader:
    def __init__(self, connection, folder):
        self.connection, self.folder = connection, folder

    def __call__(self, feed, content, options="", name="data.csv"):
        """Reads text, bytes or a file, with `options` as its folder's format.toml."""
        feed = feed if isinstance(feed, Feed) else feed_named(feed)
        (self.folder / "format.toml").write_text(options, encoding="utf-8")
        path = content
        if not isinstance(content, Path):
            path = self.folder / name
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        source = SourceFile(path, path.name, options_for(self.folder / path.name, self.folder))
        self.connection.execute("drop table if exists loaded")
        create_feed_table(self.connection, feed, "loaded")
        reading = reader.read_into(self.connection, feed, source, Destination("loaded", 7))
        rows = records(self.connection, "select * exclude (load_id) from loaded order by all")
        assert reading.row_count == len(rows)
        return Loaded(reading, rows)

    def problems(self, *arguments, **named):
        with pytest.raises(Refusal) as caught:
            self(*arguments, **named)
        return caught.value.problems

    def refusal(self, *arguments, **named):
        return self.problems(*arguments, **named)[0]


@pytest.fixture(scope="session")
def reader_connection():
    with connect() as connection:
        yield connection


@pytest.fixture
def read(reader_connection, tmp_path):
    yield Reader(reader_connection, tmp_path)
    left = "select table_name from duckdb_tables() where temporary"
    assert reader_connection.execute(left).fetchall() == []
