"""`negawatt try` foretells the next run, and leaves the workspace as it was."""

import json
import random
import shutil
import sys
from collections import Counter
from datetime import datetime, timedelta
from decimal import Decimal

import pytest

from negawatt.common.errors import UsageError
from negawatt.settings import parse_assignment
from negawatt.trial.copying import copy_for_trial, files_to_lay_over
from negawatt.workspace import Workspace
from support.desk import Desk, negawatt
from support.rows import dispatch, location, prices, readings, registration

AS_OF, DAYS, NAMES = "2025-08-20", ("2025-07-30", "2025-08-01"), ("A", "B", "C")


@pytest.mark.parametrize(
    ("typed", "setting"),
    [
        ("nbt_window_low=20", ("nbt_window_low", 20.0)),
        ("nbt_fuel_share = .5", ("nbt_fuel_share", 0.5)),
        ("official=True", ("official", True)),
        ("default_fuel=oil", ("default_fuel", "oil")),
        ('default_fuel="oil"', ("default_fuel", "oil")),
    ],
)
def test_a_setting_is_read_as_typed(typed, setting):
    assert parse_assignment(typed) == setting


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("nbt_window_lo=20", "Did you mean nbt_window_low"),
        ("nbt_window_low=cheap", "a number"),
        ("official", "true or false"),
        ("default_fuel=wood", "one of gas"),
    ],
)
def test_a_wrong_setting_says_what_is_wanted(typed, message):
    with pytest.raises(UsageError, match=message):
        parse_assignment(typed)


def test_a_folder_that_is_no_feed_s_gets_the_nearest(tmp_path):
    Desk(tmp_path).write("meters", "x")
    with pytest.raises(UsageError, match="Did you mean meter"):
        files_to_lay_over(tmp_path / "inbox")


def test_a_trial_is_kept_only_in_an_empty_folder_outside_the_inbox(tmp_path):
    Desk(tmp_path).write("meter", "x")
    for into, message in [(tmp_path, "not an empty folder"), (tmp_path / "inbox/a", "is within")]:
        result = negawatt("try", "-w", tmp_path, "--into", into)
        assert (result.returncode, message in result.stderr) == (2, True)
    assert [path.name for path in tmp_path.iterdir()] == ["inbox"]


def _shaped(rng):
    return lambda hour: round(rng.uniform(900, 1100) - 400 * _is_dispatched(hour), 1)


def _is_dispatched(hour):
    return str(hour.date()) in DAYS and hour.hour in (14, 15)


def _meter(desk, rng, name, file, first="2025-07-10"):
    desk.write("meter", readings(name, first, DAYS[-1], _shaped(rng)), file)


def _fill(desk, rng):
    """C has no readings. The long file is kept as Parquet, which a view names by its path."""
    desk.write("locations", [location(name) for name in NAMES])
    desk.write("registrations", [registration(n, n, provider=f"CSP-{n}") for n in NAMES])
    desk.write("dispatch", [r for n in NAMES for d in DAYS for r in dispatch(n, d, (15, 16), 0.4)])
    desk.write("lmp", prices(*DAYS, lambda market, hour: round(rng.uniform(60, 140), 2)))
    desk.write("nbt_prices", "month,price\n2025-07,30\n2025-08,30\n")
    _meter(desk, rng, "A", "A.csv")
    start = datetime(2025, 5, 20)
    minutes = (start + timedelta(minutes=number) for number in range(74 * 1440))
    lines = (
        f"B,{m:%Y-%m-%d %H:%M},{rng.uniform(15, 18) - 6 * _is_dispatched(m):.2f}\n" for m in minutes
    )
    desk.write("meter", "".join(["location_id,interval_start,kwh\n", *lines]), "B.csv")


def _state(root):
    """Opening the lock touches its file, which is empty."""
    return {
        path: path.is_file()
        and (path.read_bytes(), path.suffix == ".lock" or path.stat().st_ctime_ns)
        for path in root.rglob("*")
    }


def _published(desk):
    totals, held = Counter(), set()
    for row in desk.published("from marts.amounts"):
        totals[str(row["month"]), row["provider"], row["item"]] += row["amount_usd"] or 0
        if row["amount_usd"] is None:
            held.add((row["subject"], row["item"], row["operating_date"]))
    return totals, held


@pytest.mark.slow
def test_it_foretells_the_next_run_to_the_cent_and_changes_nothing(desk, tmp_path):
    rng, told = random.Random(31), tmp_path / "told"
    _fill(desk, rng)
    outward = {"notify_command": [sys.executable, "-c", f"open({str(told)!r}, 'w')"]}
    desk.set(**outward)
    desk.build(as_of=AS_OF)
    assert list(desk.workspace.kept_files.glob("*.parquet"))

    for turn in range(2):
        change, threshold = Desk(tmp_path / f"change{turn}"), round(rng.uniform(90, 110), 2)
        _meter(change, rng, "A", rng.choice(["A.csv", "a_fix.csv"]), rng.choice(DAYS))
        change.write(
            "locations", [location(n, loss_factor=rng.choice([1.02, 1.07])) for n in NAMES]
        )
        change.write("nbt_prices", f"month,price\n2025-07,30\n2025-08,{threshold}\n")
        if turn:
            change.write("meter", "location_id,interval_start,kwh\nB,2025-07-30 14:00,x\n", "x.csv")
            desk.write("lmp", prices(DAYS[0], DAYS[0], lambda *_: rng.randint(60, 140)), "new.csv")
        else:
            _meter(change, rng, "C", "C.csv")
        # The second trial is as of a day on which July's unfiled settlements have expired.
        as_of, official = ("2025-09-29", True) if turn else (AS_OF, False)
        options = ["--set", f"official={official}", "--as-of", as_of, "--format", "json"]
        options += ["--into", tmp_path / "kept"] * turn
        before, (totals, held) = _state(desk.root), _published(desk)

        result = negawatt("try", change.workspace.inbox, "-w", desk.root, *options)

        assert result.returncode == 0, result.stderr
        assert _state(desk.root) == before
        shutil.copytree(change.workspace.inbox, desk.workspace.inbox, dirs_exist_ok=True)
        desk.set(official=official, **outward)
        desk.build(as_of=as_of)
        found, (totals_now, held_now) = (
            json.loads(result.stdout, parse_float=Decimal),
            _published(desk),
        )
        moved = {
            k: (totals[k], totals_now[k])
            for k in {*totals, *totals_now}
            if totals[k] != totals_now[k]
        }
        assert len(moved) > 2
        assert moved == {
            (row["month"], row["provider"], row["item"]): (
                row["before_usd"] or 0,
                row["after_usd"] or 0,
            )
            for row in found["changes"]
        }
        counts = Counter()
        for row in found["holds"]:
            counts[row["change"], row["subject"]] += row["amount_count"]
        assert counts == Counter(
            [("made", key[0]) for key in held_now - held]
            + [("released", key[0]) for key in held - held_now]
        )
        assert [("released", "C"), ("made", "B")][turn] in counts
        assert [(r["month"], float(r["after_usd_per_mwh"])) for r in found["thresholds"]] == [
            ("2025-08-01", threshold)
        ]
        assert ("meter/x.csv" in [row["file"] for row in found["findings"]]) == bool(turn)

    kept = Desk(tmp_path / "kept")
    assert _published(kept) == _published(desk)
    assert (kept.workspace.reports / "index.html").exists()
    assert not any(path.is_symlink() for path in kept.root.rglob("*"))
    assert "notify_command" not in kept.workspace.settings_file.read_text()
    assert not told.exists()

    copy = Workspace(tmp_path / "copy")
    copy_for_trial(desk.workspace, copy, {}, {}, lambda _: None, is_kept=False)
    assert Desk(copy.root).build(as_of=as_of) == {}
    [(view,)] = Desk(copy.root).tuples("select sql from duckdb_views() where view_name = 'meter'")
    assert str(copy.kept_files) in view


@pytest.mark.slow
def test_another_window_shows_its_threshold_though_the_final_one_would_stand(demo):
    options = ["--set", "nbt_window_low=20", "--as-of", "2025-10-15", "--format", "json"]
    [version] = demo.published("from marts.nbt_versions where month = '2025-11-01'")
    [window] = [w for w in json.loads(version["windows_json"]) if w["window_low"] == 20]

    found = json.loads(negawatt("try", demo.root / "what_if", "-w", demo.root, *options).stdout)

    assert found["thresholds"][-1] == {
        "month": "2025-11-01",
        "before_usd_per_mwh": version["computed_usd_per_mwh"],
        "after_usd_per_mwh": round(window["threshold_usd_per_mwh"], 2),
        "would_settle": False,
    }
    assert {row["month"] for row in found["changes"]} == {"2025-07-01"}
