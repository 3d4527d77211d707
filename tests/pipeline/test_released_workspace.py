"""A workspace that a release made opens whole with this code."""

import subprocess
import tarfile

import pytest

from support.desk import REPOSITORY, Desk, eastern_hours, negawatt

RELEASES = {2: "dc7497d"}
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


@pytest.fixture(scope="module", params=RELEASES.values())
def old(request, tmp_path_factory):
    """The environment in which the command is that release's."""
    folder = tmp_path_factory.mktemp("release")
    archive, source = folder / "source.tar", folder / "source"
    if subprocess.run(["git", "archive", "-o", archive, request.param], cwd=REPOSITORY).returncode:
        pytest.skip("needs the repository's history")
    with tarfile.open(archive) as files:
        files.extractall(source, filter="data")
    return {"PYTHONPATH": str(source / "orchestration"), "NEGAWATT_CACHE": str(folder / "cache")}


@pytest.mark.slow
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
