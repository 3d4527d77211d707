"""From reductions to add-backs, the five coincident peaks and next year's PLC.

The RTO's load is 100,000 MW but for `PEAKS`. Each location uses 900 kW, and 300 kW in HE15 and 520
in HE16 of 16 July, so that a firm level's add-backs then are 1,000 - load x 1.05: 685 and 454.
"""

import shutil
from datetime import date, datetime

import pytest

from support.capacity import DAY, Portfolio, usual
from support.desk import eastern_hours
from support.rows import dispatch, location, registration

pytestmark = pytest.mark.slow

PEAKS = {
    ("2025-06-23", 18): 150_000,
    ("2025-06-23", 19): 149_999,  # the same day again
    ("2025-07-04", 17): 170_000,  # a holiday
    ("2025-07-19", 17): 170_000,  # a Saturday
    ("2025-10-01", 17): 170_000,  # after the summer
    ("2025-07-29", 17): 148_000,
    ("2025-08-12", 16): 147_000,
    ("2025-09-30", 17): 146_000,
    ("2025-08-20", 17): 145_001,
    (DAY, 15): 145_000,  # fifth, once add-backs are counted
}
POSTED = ["2024-06-21", "2024-07-15", "2024-07-16", "2024-08-01", "2024-08-28"]


def curtailed(hour):
    return usual()(hour) if hour.date().isoformat() == DAY else 900


def add_sites(p):
    for name in ("firm", "both", "denied", "tested", "no_plc"):
        p.site(name, plc_kw=None if name == "no_plc" else 1000)
    p.site("economic_only", terms={"program": "economic"}, nominate=False)
    p.site("energy_only", terms={"program": "emergency_energy_only"}, nominate=False)
    p.site("unmetered", nominate=False)
    for name in ("firm", "both", "denied", "tested", "no_plc", "economic_only", "energy_only"):
        p.meter(name, curtailed, "2025-06-20", "2025-10-01")
    for name in ("firm", "no_plc", "energy_only"):
        p.call(name, end="16:29" if name == "firm" else "16:00")
    p.add("locations", **location("prd", loss_factor=1.05))
    p.meter("prd", curtailed, "2025-06-20", "2025-10-01")
    year = {"start_date": "2025-06-01", "end_date": "2026-05-31"}
    curve = {"expected_peak_kw": 1000, "mesl_kw": 400, "trigger_price": 200}
    p.add("prd_registrations", provider="LSE1", location_id="prd", **year, **curve)
    p.call("firm", day="2025-10-01", event_id="OCTOBER")
    p.call("both", end="15:00")
    p.call("tested", end="15:00", event_id="T", kind="test")
    for name in ("both", "denied"):
        p.add("registrations", **registration(f"{name}_economic", name, provider=name))
    for name in ("both_economic", "denied_economic", "economic_only"):
        p.feeds["dispatch"] += dispatch(name, DAY, (15, 16))
    filed = {"operating_date": DAY, "submitted_on": "2025-07-20", "status": "denied"}
    p.add("submissions", registration_id="denied_economic", **filed)


def add_loads(p):
    for hour in eastern_hours("2025-06-01", "2025-10-01"):
        mw = PEAKS.get((hour.date().isoformat(), hour.hour + 1), 100_000)
        p.add("zone_load", hour_start=hour.isoformat(), zone="RTO", load_area="RTO", mw=mw)
    for hour, zone, area, mw in [
        (f"{DAY} 14:00", "DOM", "DOM", 20_000),
        ("2023-07-05 14:00", "PEP", "PEPCO", 5000),
        ("2023-07-05 14:00", "PEP", "SMECO", 700),
        ("2023-07-05 15:00", "PEP", "PEPCO", 5800),
        ("2023-03-06 12:00", "AEP", "AEPKPT", 600),
    ]:
        p.add("zone_load", hour_start=hour, zone=zone, load_area=area, mw=mw)
    for position, day in enumerate(POSTED):
        p.add("posted_peaks", hour_start=f"{day} 17:00", unrestricted_mw=140_000 + position)
        p.meter("firm", lambda _, kw=(-200, 100, 200, 400, 500)[position]: kw, day)
    factors = {"forecast_pool_requirement": 1.1, "dr_factor": 1, "plc_scaling_factor": 0.9}
    p.add("capacity_parameters", delivery_year="2026/2027", zone="DOM", **factors)
    peaks = {"peak_forecast_mw": 22_000, "weather_normalized_peak_mw": 20_000}
    p.add("capacity_parameters", delivery_year="2025/2026", zone="DOM", **peaks)


@pytest.fixture(scope="module")
def built(new_desk):
    desk, portfolio = new_desk(), Portfolio()
    add_sites(portfolio)
    add_loads(portfolio)
    portfolio.write(desk)
    desk.build("marts.peak_load_contributions")
    return desk


def test_each_hour_is_added_back_once(built):
    assert built.tuples(
        "select location_id, hour_ending, source, status, round(add_back_kw, 6) "
        "from add_back_hours where source <> 'prd' order by all"
    ) == [
        ("both", 15, "emergency", "ok", 685),
        ("both", 16, "economic", "ok", 454),
        # Against the hour before: (900 - load) x 1.05.
        ("energy_only", 15, "energy_only", "ok", 630),
        ("energy_only", 16, "energy_only", "ok", 399),
        ("firm", 15, "emergency", "ok", 55),  # in October
        ("firm", 15, "emergency", "ok", 685),
        ("firm", 16, "emergency", "ok", 55),
        ("firm", 16, "emergency", "ok", 454),
        ("no_plc", 15, "emergency", "missing_plc", None),
        ("no_plc", 16, "emergency", "missing_plc", None),
        ("tested", 15, "test", "ok", 685),
    ]


def test_unrestricted_load_is_metered_load_and_add_backs(built):
    assert built.tuples(
        "select zone, hour_ending, status, round(unrestricted_mw, 6) from unrestricted_load_hours "
        "where year(operating_date) = 2023 or (operating_date = ? and hour_ending = 15) "
        "order by all",
        DAY,
    ) == [
        ("AEP", 13, "missing_zone_load", None),
        ("DOM", 15, "missing_add_backs", 20_002.685),
        ("PEPCO", 15, "ok", 5700),
        ("PEPCO", 16, "missing_zone_load", None),
        ("RTO", 13, "missing_zone_load", None),
        ("RTO", 15, "missing_add_backs", 145_002.685),
        ("RTO", 15, "some_zones_only", 5700),
        ("RTO", 16, "missing_zone_load", None),
    ]


def test_the_five_peaks_are_of_five_working_days(built):
    assert built.tuples(
        "select peak_rank, hour_start_utc, status from coincident_peaks "
        "where summer = 2025 order by 1"
    ) == [
        (1, datetime(2025, 6, 23, 21), "computed"),
        (2, datetime(2025, 7, 29, 20), "computed"),
        (3, datetime(2025, 8, 12, 19), "computed"),
        (4, datetime(2025, 9, 30, 20), "computed"),
        (5, datetime(2025, 7, 16, 18), "provisional"),
    ]


def test_posted_peaks_stand_over_a_part_of_a_summer(built):
    assert built.tuples(
        "select summer, operating_date, status from coincident_peaks "
        "where summer in (2023, 2024) and peak_rank = 1 order by 1"
    ) == [(2023, date(2023, 7, 27), "posted"), (2024, date(2024, 8, 28), "posted")]


@pytest.mark.parametrize(
    ("location_id", "year", "status", "plc", "without"),
    [
        # Load with losses is 945 kW at four peaks and 315 at the fifth.
        ("firm", "2026/2027", "provisional", (4095 + 685) / 5 * 0.9, 737.1),
        ("economic_only", "2026/2027", "provisional", 737.1, 737.1),
        ("no_plc", "2026/2027", "missing_add_back", None, 737.1),
        # Its expected peak is 1,000 x 1.1 kW, and it is added back up to that in each hour.
        ("prd", "2026/2027", "provisional", 1100 * 0.9, 737.1),
        ("unmetered", "2026/2027", "missing_meter_data", None, None),
        # The first reading is an export, and counts as zero.
        ("firm", "2025/2026", "ok", 1200 / 5 * 1.05, 252),
    ],
)
def test_peak_load_contribution(built, location_id, year, status, plc, without):
    [row] = built.tuples(
        "select status, plc_kw, plc_without_add_backs_kw from peak_load_contributions "
        "where location_id = ? and delivery_year = ?",
        location_id,
        year,
    )
    assert row == pytest.approx((status, plc, without))


def test_pjms_metered_zones_add_up_to_its_total(desk, shared_data):
    folder = desk.workspace.inbox / "zone_load"
    folder.mkdir(exist_ok=True)
    shutil.copy(shared_data / "layouts" / "hrl_load_metered_allareas_2019-11.csv", folder)

    desk.build("intermediate.int_zone_load_hours")

    hours = desk.tuples(
        "select count(*), sum(zones.metered_mw) - max(total.metered_mw) "
        "from intermediate.int_zone_load_hours as zones "
        "join staging.stg_zone_load as total using (hour_start_utc) "
        "where total.zone = 'RTO' and zones.zone in (select zone from seeds.zones) "
        "group by hour_start_utc"
    )
    assert hours == [pytest.approx((21, 0), abs=0.001)] * 697
