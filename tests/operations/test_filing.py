"""A day's filing, and its hours beside PJM's. Each registration of one workspace is a case."""

import csv
from collections import defaultdict
from datetime import UTC, date
from decimal import Decimal

import pytest

from negawatt.common.database import connect
from negawatt.common.errors import UsageError
from negawatt.feeds import all_feeds
from negawatt.ingest.contract import SourceFile
from negawatt.ingest.destination import Destination
from negawatt.ingest.reader import read_into
from negawatt.reconciliation.compare import reconcile_file
from negawatt.reports.filing import write_filing
from negawatt.store.migrate import create_feed_table
from support.capacity import Portfolio
from support.desk import eastern_hours, negawatt
from support.rows import dispatch, location, prices, readings, registration

pytestmark = pytest.mark.slow

DAY, AS_OF = "2025-10-15", "2025-11-10"
PLAIN = "-PLAIN"
"""A spreadsheet would take this id for a formula."""


def load(hour):
    return 900 + 10 * hour.hour + hour.day + hour.fold / 2


def gapped(hour):
    return None if (hour.month, hour.day, hour.hour) == (10, 14, 2) else load(hour)


@pytest.fixture(scope="module")
def filer(new_desk):
    desk, book = new_desk(), Portfolio()

    def site(name, kwh=load, first="2025-09-25", last="2025-11-03", **terms):
        account = None if name == "FILED" else f"00{len(book.feeds['locations'])}"
        book.add("locations", **location(name, edc_account=account))
        book.add("registrations", **registration(name, name, **terms))
        book.feeds["meter"] += readings(name, first, last, kwh)

    for name in (PLAIN, "DOUBT", "FILED", "LENDER"):
        site(name)
    site("GAP", gapped)
    site("NIGHT", provider="CSP2")
    site("SPRING", first="2025-02-01", last="2025-03-10")
    site("EMG", program="emergency_energy_only")
    book.add("registrations", **registration("BORROWS", "LENDER", program="emergency_energy_only"))
    for name, day, hours in [
        *((name, DAY, (15, 16)) for name in (PLAIN, "DOUBT", "FILED", "GAP")),
        *((PLAIN, day, (15,)) for day in ("2025-10-13", "2025-11-02")),
        ("NIGHT", DAY, (2,)),
        ("SPRING", "2025-03-09", (15,)),
    ]:
        book.feeds["dispatch"] += dispatch(name, day, hours)
    book.call("EMG", "00:00", "02:00", DAY, event_id="EARLY")
    book.call("BORROWS", day=DAY, event_id="LATE")
    book.site("CAP", place={"edc_account": "77"})
    book.meter("CAP", first=DAY)
    book.call("CAP", day=DAY, event_id="LATE")
    filed = {"submitted_on": "2025-10-20", "status": "pending"}
    book.add("submissions", registration_id="FILED", operating_date=DAY, **filed)
    book.feeds["lmp"] += prices(DAY, DAY, lambda market, hour: 100)
    book.write(desk)
    desk.write("meter", "location_id,interval_start,kwh\nDOUBT,2025-10-14 10:00,lots\n", "bad.csv")
    desk.build(as_of=AS_OF)
    return desk


def file(desk, out, day=DAY, provider=None):
    write_filing(desk.workspace, date.fromisoformat(day), out, provider, None)
    return [
        list(csv.DictReader((out / f"{name}.csv").read_text().splitlines()))
        for name in ("readings", "gaps", "submissions")
    ]


def read_back(path, feed, columns):
    with connect() as connection:
        create_feed_table(connection, all_feeds()[feed], "given")
        source = SourceFile(path, path.name, {})
        reading = read_into(connection, all_feeds()[feed], source, Destination("given", 1))
        assert list(reading.notes) == []
        return connection.execute(f"select {columns} from given order by all").fetchall()


def test_it_has_the_day_and_each_day_that_a_baseline_reads(filer, tmp_path):
    days = defaultdict(list)
    for row in file(filer, tmp_path)[0]:
        days[row["location_id"]].append(int(row["date"][-2:]))

    last_five = [8, 9, 10, 13, 14]
    assert days == {
        # It curtailed on the 13th, so the 7th is read instead.
        f"'{PLAIN}": [7, 8, 9, 10, 14, 15],
        "DOUBT": [8, 9, 10, 13, 15],
        "FILED": [*last_five, 15],
        "GAP": [*last_five, 15],
        # Monday's adjustment hours are on Sunday the 12th. The 8th is the lowest, and is dropped.
        "NIGHT": [8, 9, 10, 12, 13, 14, 15],
        # The hour before the emergency is the last of the 14th.
        "EMG": [14, 15],
        "LENDER": [*last_five, 15],
    }


def test_gaps_are_named_and_only_what_is_whole_and_unfiled_is_recorded(filer, tmp_path):
    rows, gaps, _ = file(filer, tmp_path)

    assert [(g["registration_id"], g["date"], g["reason"], g["stops_filing"]) for g in gaps] == [
        ("DOUBT", "2025-10-14", "refused_file", "True"),
        ("FILED", "", "missing_edc_account", "False"),
        ("GAP", "2025-10-14", "missing_meter_data", "True"),
    ]
    assert "HE3." in gaps[2]["message"]
    [partial] = [r for r in rows if (r["location_id"], r["date"]) == ("GAP", "2025-10-14")]
    assert [partial[name] for name in ("edc_account", "HE2", "HE3")] == ["004", "924.0", ""]
    columns = "registration_id, operating_date::text, submitted_on::text, status"
    assert read_back(tmp_path / "submissions.csv", "submissions", columns) == [
        (name, DAY, AS_OF, "pending") for name in (PLAIN, "BORROWS", "EMG", "NIGHT")
    ]


@pytest.mark.parametrize(
    ("name", "days", "hour_count"),
    [
        (PLAIN, ["2025-10-12", "2025-10-19", "2025-10-26", "2025-11-02"], 97),
        ("SPRING", ["2025-02-16", "2025-02-23", "2025-03-02", "2025-03-09"], 95),
    ],
)
def test_our_reader_reads_a_clock_change_back(filer, tmp_path, name, days, hour_count):
    file(filer, tmp_path, days[-1])

    found = read_back(tmp_path / "readings.csv", "meter", "location_id, interval_start_utc, kwh")

    assert [row for row in found if row[2] is not None] == [
        (name, hour.astimezone(UTC).replace(tzinfo=None), load(hour))
        for day in days
        for hour in eastern_hours(day, day)
    ]
    assert len(found) == hour_count


@pytest.mark.parametrize(
    ("day", "provider", "message"),
    [
        ("2025-10-17", None, "The nearest is 2025-10-15"),
        ("2025-11-02", "CSP2", "The nearest is 2025-10-15"),
        (DAY, "csp-2", "Did you mean CSP2"),
    ],
)
def test_what_is_unknown_gets_the_nearest_and_no_file(filer, tmp_path, day, provider, message):
    with pytest.raises(UsageError, match=message):
        file(filer, tmp_path / "out", day, provider)
    assert not (tmp_path / "out").exists()


def test_the_command_files_one_provider_and_warns_of_day_61(filer, tmp_path):
    options = ["-w", filer.root, "--provider", "CSP2", "--as-of", "2025-12-15"]
    result = negawatt("filing", DAY, "--out", tmp_path, *options)

    assert "Ready to file: NIGHT\n" in result.stdout
    assert "It was due on 2025-12-14" in result.stdout
    assert negawatt("filing", DAY, "--out", filer.workspace.inbox / "a", *options).returncode == 2


def compare(desk, path, text, *columns):
    path.write_text(text)
    rows = reconcile_file(desk.workspace, path, Decimal(0))
    return [tuple(row[name] for name in ("result", *columns)) for row in rows]


@pytest.mark.parametrize("money", ["amount", "credit"])
def test_an_emergency_is_reconciled_by_the_hour(filer, tmp_path, money):
    """The hour before used 1,144 kWh, and these two 915 and 925, at $100."""
    text = f"registration_id,date,hour_ending,{money},metered_kwh\n"
    text += f"EMG,{DAY},1,22.90,915\nEMG,{DAY},2,20.90,935\n"

    found = compare(filer, tmp_path / "pjm.csv", text, "resource_id", "ours", "trace")

    assert [row for row in found if row[1] == "EMG"] == [
        ("mismatch", "EMG", Decimal("21.90"), "meter: ours 925, theirs 935"),
        ("match", "EMG", Decimal("22.90"), ""),
    ]


def test_an_emergency_s_day_is_found_by_its_registration(filer, tmp_path):
    text = f"registration_id,date,item,amount\nEMG,{DAY},emergency_energy_credit,44.80\n"
    assert compare(filer, tmp_path / "pjm.csv", text, "resource_id")[-1] == ("match", "EMG")


@pytest.mark.parametrize("figure", ["reduction_kw", "reduction_kwh"])
def test_capacity_is_reconciled_by_the_hour(filer, tmp_path, figure):
    """A PLC of 1,000 kW, less 300 and 520 kW raised by 5% for losses."""
    text = f"registration_id,date,hour_ending,{figure}\nCAP,{DAY},15,685\nCAP,{DAY},16,480\n"

    found = compare(filer, tmp_path / "pjm.csv", text, "resource_id", "ours")

    assert [r for r in found if r[1] == "CAP"] == [("mismatch", "CAP", 454), ("match", "CAP", 685)]
