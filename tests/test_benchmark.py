"""The benchmark's portfolio is the one that the docs describe."""

from benchmarks.workspace import write_history
from negawatt.common.database import connect


def test_its_loads_are_those_of_buildings_that_peak_in_the_afternoon(tmp_path):
    write_history(tmp_path, 11)
    inbox, connection = tmp_path / "inbox", connect()
    meter = connection.read_csv(str(inbox / "meter" / "history.csv"))
    dispatch = connection.read_csv(str(inbox / "dispatch" / "history.csv"))

    assert (len(meter), len(dispatch)) == (11 * 105 * 24, 11 * 10 * 4)
    assert meter.filter("kwh not between 50 and 1000").fetchall() == []
    before_events = meter.filter("interval_start < '2025-06-01'")
    by_hour = before_events.aggregate("hour(interval_start), avg(kwh) as kwh")
    assert by_hour.order("kwh desc").fetchall()[0][0] == 14
