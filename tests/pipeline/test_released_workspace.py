"""A workspace that a release made opens whole with this code."""

import subprocess
import tarfile

import pytest

from support.desk import REPOSITORY, Desk, eastern_hours, negawatt
from support.rows import dispatch, location, prices, readings, registration

RELEASES = {2: "dc7497d", 6: "8bc8fa8"}
"""A commit of each released format."""
KEPT = (
    "statements",
    "statement_details",
    "statement_lines",
    "statement_inputs",
    "cbl_certifications",
    "nbt_versions",
    "loads",
    "meter_hours",
    "lmp_hours",
)


def _rows(desk, columns):
    return {
        table: desk.published(f"select {names} from marts.{table} order by all")
        for table, names in columns.items()
    }


@pytest.fixture(scope="module")
def old(request, tmp_path_factory):
    """The environment in which the command is that of the release with this format."""
    folder, commit = tmp_path_factory.mktemp("release"), RELEASES[request.param]
    archive, source = folder / "source.tar", folder / "source"
    if subprocess.run(["git", "archive", "-o", archive, commit], cwd=REPOSITORY).returncode:
        pytest.skip("needs the repository's history")
    with tarfile.open(archive) as files:
        files.extractall(source, filter="data")
    return {"PYTHONPATH": str(source / "orchestration"), "NEGAWATT_CACHE": str(folder / "cache")}


@pytest.mark.slow
@pytest.mark.parametrize("old", RELEASES, indirect=True)
def test_the_demo_of_a_release_opens_with_its_statements_and_loads(old, tmp_path):
    root = tmp_path / "desk"
    made = negawatt("demo", "-w", root, env=old)
    assert made.returncode == 0, made.stdout + made.stderr
    desk = Desk(root)
    columns = {
        table: ", ".join(f'"{name}"' for name in desk.published(f"from marts.{table} limit 1")[0])
        for table in KEPT
    }
    every_column = """
        select table_name, column_name, data_type from duckdb_columns() where schema_name = 'marts'
    """
    before, interface = _rows(desk, columns), desk.published(every_column)
    credits = "select subject, operating_date, item, amount_usd from marts.amounts "
    credits += "where subject = 'ECO-OFFICE' order by all"
    paid = desk.published(credits)

    result = negawatt("run", "-w", root, "--as-of", "2025-10-15")

    assert result.returncode in (0, 3), result.stdout + result.stderr
    assert "Loaded 0 new files" in result.stdout
    assert _rows(desk, columns) == before
    assert desk.published(credits) == paid != []
    assert "2 statements are sound" in negawatt("verify", "-w", root).stdout
    now = desk.published(every_column)
    assert [column for column in interface if column not in now] == []


@pytest.mark.slow
@pytest.mark.parametrize("old", [2], indirect=True)
def test_readings_that_a_release_stored_are_judged_and_meet_new_meters(old, tmp_path):
    desk, hours = Desk(tmp_path), list(eastern_hours("2025-07-01", "2025-07-10"))
    odd = {("S0", 1): "-9999,Actual", ("S0", 2): "0,Missing", ("S0", 3): "999,Actual"}
    # Long enough to be kept as a scan.
    rows = (
        f"S{site},{hour:%Y-%m-%d %H:%M},{odd.get((f'S{site}', at), '50,Actual')}\n"
        for site in range(420)
        for at, hour in enumerate(hours)
    )
    desk.write("meter", "account,start,kwh,quality\n" + "".join(rows), "long.csv")
    short = "account,meter,start,kwh,quality\n"
    desk.write("meter", f"{short}T,A,2025-07-01 00:00,7,\nT,A,2025-07-01 01:00,0,M\n", "short.csv")
    assert negawatt("run", "-w", tmp_path, env=old).returncode == 0
    assert list(desk.workspace.kept_files.glob("*.parquet"))
    desk.write("meter", f"{short}S0,A,2025-07-01 04:00,5,\nS0,B,2025-07-01 04:00,6,\n", "new.csv")

    desk.build("marts.meter_hours")

    assert desk.tuples(
        "select location_id, hour_ending, kwh from meter_hours where location_id in ('S0', 'T') "
        "and operating_date = '2025-07-01' and hour_ending < 7 order by all"
    ) == [("S0", 1, 50), ("S0", 4, 999), ("S0", 5, 11), ("S0", 6, 50), ("T", 1, 7)]
    assert desk.tuples("select count(*) from meter_hours") == [(420 * 240 - 2 + 1,)]
    assert desk.tuples("from store.ledger.loads_to_review") == []
    verified = negawatt("verify", "-w", tmp_path)
    assert verified.returncode == 0, verified.stdout + verified.stderr


@pytest.mark.slow
@pytest.mark.parametrize("old", [6], indirect=True)
def test_an_amount_that_a_release_stated_stands_though_it_is_now_in_doubt(old, tmp_path):
    desk, day, factors = Desk(tmp_path), "2025-07-16", {"SOUND": 1.06, "SLIP": 1.6}

    def kwh(hour):
        return 500 if (hour.day, hour.hour) == (16, 14) else 1000

    desk.write("locations", [location(name, loss_factor=factors[name]) for name in factors])
    desk.write("registrations", [registration(name, name) for name in factors])
    desk.write("meter", [row for name in factors for row in readings(name, "2025-07-01", day, kwh)])
    desk.write("dispatch", [row for name in factors for row in dispatch(name, day, [15], 0.5)])
    desk.write("lmp", prices(day, day, lambda *_: 100))
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    close = ("close", "2025-07", "-w", tmp_path, "--as-of", "2025-08-05")
    assert negawatt(*close, env=old).returncode == 0
    desk.write("lmp", prices(day, day, lambda *_: 200), "corrected.csv")

    result = negawatt(*close)

    assert result.returncode == 0, result.stdout + result.stderr
    stated = desk.published(
        "select version, subject, amount_usd, coalesce(is_carried, false) "
        "from marts.statement_details where item = 'economic_rt_credit' order by all"
    )
    # Each is 0.5 MWh x its loss factor x the price.
    assert [tuple(row.values()) for row in stated] == [
        (1, "SLIP", 80, False),
        (1, "SOUND", 53, False),
        (2, "SLIP", 80, True),
        (2, "SOUND", 106, False),
    ]
