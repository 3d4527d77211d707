"""Files that are read together come out exactly as they do alone."""

import os
import random
from pathlib import Path

import pytest

from negawatt.ingest import data_rows, inbox, together
from negawatt.store.ledger import Ledger
from support import account_files
from support.account_files import AUTUMN, LAYOUTS, SPRING, SUMMER, File, mixture, sound
from support.store import Store


@pytest.fixture
def stores(tmp_path):
    made = []

    def make(files):
        made.append(store := Store(tmp_path / str(len(made))))
        folder = store.workspace.inbox / "meter"
        folder.mkdir(parents=True)
        sections = []
        for number, (content, options) in enumerate(files):
            (path := folder / f"{number:03}.csv").write_bytes(content)
            os.utime(path, (0, 0))
            sections.append(f'[files."{path.name}"]\n{options}\n')
        (folder / "format.toml").write_text("".join(sections))
        return store

    yield make
    for store in made:
        store.connection.close()


@pytest.fixture
def read_alone(monkeypatch):
    """The names of the files that have been read alone."""
    names, read_into = [], inbox.read_into

    def noting(connection, feed, source, *rest):
        names.append(source.name)
        return read_into(connection, feed, source, *rest)

    monkeypatch.setattr(inbox, "read_into", noting)
    return names


def written(files):
    return [(file.content(), file.options) for file in files]


def outcome(store):
    intake = store.take_in()
    queries = {
        "loads": "from store.ledger.loads",
        "entries": "select * exclude (recorded_at_utc) from store.ledger.entries",
        "rows": "from store.history.meter",
        "left behind": "select table_name from information_schema.tables "
        "where table_catalog = 'temp'",
    }
    found = {n: store.connection.sql(f"{q} order by all").fetchall() for n, q in queries.items()}
    kept = sorted(path.name for path in store.workspace.kept_files.iterdir())
    return found | vars(intake) | {"kept": kept}


@pytest.fixture
def compare(stores, read_alone, monkeypatch):
    """Gives the outcome, and which files were read alone even so."""

    def both_ways(files, *, large_cells=0):
        files = written(files)
        with monkeypatch.context() as patch:
            patch.setattr(together, "MOST_FILES", 1)
            alone = outcome(stores(files))
        assert len(read_alone) >= len(alone["loads"]) + len(alone["refused"])
        read_alone.clear()
        monkeypatch.setattr(data_rows, "LARGE_CELLS", large_cells)
        joint = outcome(stores(files))
        for name in alone:
            assert joint[name] == alone[name], name
        assert joint["left behind"] == []
        return joint, [int(Path(name).stem) for name in read_alone]

    return both_ways


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.long) for seed in (1, 2, 3))]
)
def test_any_mixture_gives_the_same_loads_rows_notes_and_refusals(compare, seed):
    files = list(mixture(seed, 46))
    files += files[:3]

    found, alone = compare(files, large_cells=seed % 2 * 1_000_000)

    assert len(found["loads"]) - len(set(alone)) > 15
    assert len(found["refused"]) > 2


def test_sound_files_are_read_together_across_both_clock_changes(stores, read_alone):
    rng = random.Random(0)
    files = [sound(rng, layout, day) for day in (SUMMER, AUTUMN, SPRING) for layout in LAYOUTS]
    for file in files[::4]:
        file.rows.append(["Total"])

    intake = stores(written(files)).take_in()

    assert (len(intake.loaded), intake.refused) == (len(files), {})
    # Only ends that state their offset, beside some that do not, are left to be read alone.
    assert set(read_alone) <= {"021.csv"}


def test_nothing_that_one_file_shows_is_taken_to_be_true_of_another(compare):
    def series(*times, value="1.5", header="start"):
        return File(["account", header, "kwh"], [["L1", time, value] for time in times])

    rng, day = random.Random(0), [f"2025-07-01 {hour:02}:00" for hour in range(24)]
    ends = [f"2025-03-09 0{hour}:00" for hour in (1, 3, 4)]
    files = [
        series(*day),
        series(*day[:3]),
        series("2025-07-01 12:00", "2025-07-01 12:15"),
        series("2025-11-02 00:00", "2025-11-02 01:00"),
        series("2025-11-02 00:00", "2025-11-02 01:00", value="2.5"),
        series(*(f"0{n}/07/2025 0{hour}:00" for n in (1, 2, 3) for hour in (1, 2))),
        series("07/20/2025 01:00", "07/20/2025 02:00"),
        series(*day, value='"1,234"'),
        series(*day, value='"1,25"'),
        series(*ends, value="", header="end"),
        series(*(f"{time}-04:00" for time in ends), value="", header="end"),
        account_files.day_rows(rng, "L1", [AUTUMN.replace(day=2)]),
        account_files.day_rows(rng, "L1", [SPRING.replace(day=9), AUTUMN.replace(day=2)]),
    ]

    found, alone = compare(files)

    assert (found["refused"], alone) == ({}, [8, 10])
    notes = {int(Path(file).stem): load.notes for file, load in found["loaded"].items()}
    assert [number for number in notes if notes[number] != "[]"] == [5, 11]


def test_files_cut_short_before_the_ledger_load_once(stores, monkeypatch):
    rng = random.Random(0)
    files = written(sound(rng, account_files.named, SUMMER) for _ in range(3))
    store, commit = stores(files), Ledger.commit
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(Ledger, "commit", lambda ledger: 1 / 0 if ledger.loads else commit(ledger))
        store.take_in()
    assert store.connection.sql("from store.history.meter").fetchall()
    assert store.ledger.loads == {}

    assert outcome(store) == outcome(stores(files))
