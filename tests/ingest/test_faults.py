"""The usual misreadings of interval data, from files in an inbox to the published tables."""

import pytest

from support.desk import negawatt
from support.rows import location

pytestmark = pytest.mark.long

HOURS = ",".join(f"HE{hour}" for hour in range(1, 25))
QUARTERS = ",".join(str(quarter) for quarter in range(1, 101))
METER = {
    "repeated.csv": "time,007\n2025-11-02 01:00,5\n2025-11-02 01:00,5\n2025-11-02 02:00,\n",
    "phantom.csv": f"account,date,{HOURS}\nNA,3/9/2025,1,1,0{',1' * 21}\n",
    "quarters.csv": f"account,date,unit,{QUARTERS}\n"
    f"1e5,3/9/2025,kW{',4' * 92}\n1e5,11/2/2025,kW{',4' * 100}\n",
    "ends.csv": "account,interval end,kwh\nE,2025-07-02 23:00:00.000,1\nE,2025-07-02 24:00,2\n",
    "export.csv": "account,time,kwh,channel\n"
    "X,2025-07-02 12:00,9,delivered\nX,2025-07-02 12:00,0,received\n",
    "scaled.csv": "account,time,Wh,power of ten multiplier\nS,2025-07-02 12:00,7,3\n",
    "wrong.csv": "time,007\n2025-11-02 01:00,99\n",
    "~$open.xlsx": "a lock file",
}
PRICES = """datetime_beginning_utc,pnode_id,zone,total_lmp_rt,row_is_current,version_nbr
7/2/2025 4:00:00 PM,42,NEW,21,True,2
7/2/2025 4:00:00 PM,42,NEW,99,False,1
"""


def test_none_reaches_the_warehouse(desk):
    for name, text in METER.items():
        desk.write("meter", text, name)
    desk.write("lmp", PRICES)
    desk.write("locations", [location("007", zone="NEW", pnode_id="42")])
    desk.build("raw.meter")

    result = negawatt("retract", "meter/wrong.csv", "-w", desk.root, "--as-of", "2025-12-01")

    assert result.returncode == 0, result.stdout + result.stderr
    days = desk.published(
        "select location_id, strftime(operating_date, '%m-%d'), count(kwh), sum(kwh), "
        "max(hour_ending) filter (kwh is not null) from marts.meter_hours group by all order by all"
    )
    assert [tuple(day.values()) for day in days] == [
        ("007", "11-02", 2, 10, 2),
        ("1e5", "03-09", 23, 92, 24),
        ("1e5", "11-02", 25, 100, 24),
        ("E", "07-02", 2, 3, 24),
        ("NA", "03-09", 23, 23, 24),
        ("S", "07-02", 1, 7, 13),
        ("X", "07-02", 1, 9, 13),
    ]
    assert desk.published("select pnode_id, lmp_usd_per_mwh from marts.lmp_hours") == [
        {"pnode_id": "42", "lmp_usd_per_mwh": 21}
    ]
    assert desk.published("select file from marts.loads where state <> 'current'") == [
        {"file": "meter/wrong.csv"}
    ]
