"""Locations and providers over time, and the doubts about them and their registrations.

Each site uses 1,000 kW and sheds 500 for four hours at $1,000/MWh: $2,000 before losses.
"""

from collections import defaultdict

import pytest

from support.performance import PARAMETERS, Cases
from support.rows import dispatch, location, prices, readings, registration
from support.traces import explained

pytestmark = pytest.mark.slow

MAY, JULY, AS_OF = "2025-05-14", "2025-07-16", "2025-08-05"
AFTERNOON = (15, 16, 17, 18)
OLD, NEW = {"end_date": "2025-05-31"}, {"start_date": "2025-06-01"}
LOW, HIGH = {"loss_factor": 1.04}, {"loss_factor": 1.08}
MISSING, OVERLAP = "location_period_missing", "location_rows_overlap"
# A location's rows, and its credit or the rule that holds it in May and in July.
SITES = {
    "BOTH_DATED": (
        [LOW | OLD | {"start_date": "2024-06-01"}, HIGH | NEW | {"end_date": "2026-05-31"}],
        [2080, 2160],
    ),
    "STARTS_ONLY": ([LOW | {"start_date": "2024-06-01"}, HIGH | NEW], [2080, 2160]),
    "ENDS_ONLY": ([LOW | OLD, HIGH | {"end_date": "2026-05-31"}], [2080, 2160]),
    "NEW_BESIDE_UNDATED": ([LOW, HIGH | NEW | {"end_date": "9999-12-31"}], [2080, 2160]),
    "OLD_BESIDE_UNDATED": ([LOW | OLD, HIGH], [2080, 2160]),
    "NEW_NODE": ([OLD, NEW | {"pnode_id": "HALF"}], [2000, 1000]),
    "GAP": ([LOW | OLD, HIGH | {"start_date": "2025-07-17"}], [2080, MISSING]),
    "GAP_ACCEPTED": ([LOW | OLD, HIGH | {"start_date": "2025-07-17"}], [2080, 2080]),
    "STARTS_LATE": ([HIGH | NEW], [MISSING, 2160]),
    "OVERLAPS": ([LOW | {"end_date": JULY}, HIGH | NEW], [2080, OVERLAP]),
    "REPEATS": ([LOW | {"end_date": JULY}, LOW | NEW], [2080, 2080]),
    "TWO_SITES": ([LOW, NEW | {"edc": "EDC2", "zone": "BGE"}], [2080, OVERLAP]),
    "BAD_NEW_ROW": ([LOW, NEW | {"loss_factor": 108}], [2080, "loss_factor_range"]),
    "BACKWARDS": ([LOW, NEW | OLD], [2080, "location_dates"]),
    "REFUSED_FILE": ([LOW], [2080, "refused_file"]),
    "SLIP": ([LOW, NEW | {"loss_factor": 1.6}], [2080, "unusual_figure"]),
    "OTHER_ZONE": ([{"zone": "PECO", "pnode_id": "51292"}], ["priced_in_another_zone"] * 2),
    "MARKED": ([OLD, NEW | {"capability_kw": 9999}], [2000, "registry_figure_is_mark"]),
    "MISSPELT_ZONE": ([{"zone": "DOMM"}], [2000, 2000]),
}
# The same for a registration's own columns.
TERMS = {
    "FACTORY": ({"participants": 15}, ["sample_unconfirmed"] * 2),
    "COMPLETED": ({"status": "completed"}, [2000, 2000]),
    "UNDATED_END": ({"status": "terminated", "provider": "FILES"}, [2000, "ended_without_date"]),
    "DATED_END": ({"status": "terminated", "end_date": JULY}, [2000, 2000]),
    "PROMOTED": ({"provider": "PROMOTED"}, [2000, 2000]),
    "LAPSED": ({"provider": "LAPSED"}, [2000, "membership_period_missing"]),
}
NIGHT = {"2025-07-15": (23, 24), JULY: (1, 2)}


def site(files, name, rows, shed):
    for number, row in enumerate(rows):
        files[f"locations/{number}"].append(location(name, **{"pnode_id": "NODE"} | row))

    def kwh(hour):
        return 500 if hour.hour + 1 in shed.get(str(hour.date()), ()) else 1000

    files["meter"] += readings(name, "2025-05-05", JULY, kwh)


def economic(files, name, rows, shed=None, **terms):
    shed = shed or {MAY: AFTERNOON, JULY: AFTERNOON}
    site(files, name, rows, shed)
    files["registrations"].append(registration(name, name, start_date="2025-01-01", **terms))
    files["dispatch"] += [row for day in shed for row in dispatch(name, day, shed[day], 0.5)]


def energy(files):
    for name, (rows, _) in SITES.items():
        economic(files, name, rows)
    for name, (terms, _) in TERMS.items():
        economic(files, name, [{}], **terms)
    overnight = [LOW, HIGH | {"start_date": JULY}]
    economic(files, "NIGHT", overnight, NIGHT)
    site(files, "NIGHT_CALL", overnight, NIGHT)
    site(files, "NOWHERE", [{"zone": "DOMM"}], NIGHT)
    for name in ("NIGHT_CALL", "NOWHERE"):
        terms = {"program": "emergency_energy_only", "minimum_dispatch_price": 0}
        files["registrations"].append(registration(name, name, **terms))
        called = {"event_id": name, "kind": "emergency", "zone": "DOM", "registration_id": name}
        files["events"].append(called | {"start": "2025-07-15 22:00", "end": f"{JULY} 02:00"})
    for node, price in {"NODE": 1000, "51292": 1000, "HALF": 500}.items():
        for days in ((MAY, MAY), ("2025-07-15", JULY)):
            files["lmp"] += prices(*days, lambda *_, price=price: price, node)
    files["nbt_prices"] += [{"month": month, "price": 30} for month in ("2025-05", "2025-07")]
    special = {"membership": "special"} | OLD
    files["providers"] += [{"provider": name} | special for name in ("PROMOTED", "LAPSED")]
    files["providers"].append({"provider": "PROMOTED", "membership": "full"} | NEW)
    filed = {"submitted_on": "2025-05-16", "status": "confirmed", "decided_on": "2025-05-28"}
    files["submissions"].append({"registration_id": "UNDATED_END", "operating_date": MAY} | filed)
    accepted = {"rule": MISSING, "subject": "GAP_ACCEPTED", "accepted_on": AS_OF, "note": "Same"}
    files["acceptances"].append(accepted)
    files["locations/refused"].append(location("REFUSED_FILE", loss_factor="TBD", **NEW))


def capacity(files):
    cases = Cases()
    cases.add("capacity_parameters", delivery_year="2025/2026", zone="DOM", **PARAMETERS)
    for name, terms in {
        "C_COMPLETED": {"terms": {"status": "completed"}},
        "C_STATUS": {"terms": {"status": "aproved"}},
        "C_UNDATED_END": {"terms": {"status": "terminated"}},
        "C_ZONE": {"place": {"zone": "DOMM", "sub_zone": None}},
        "C_NEXT_YEAR": {"firm_service_level_kw": 1000},
        "C_MID_YEAR": {},
    }.items():
        cases.resource(name, year=2025, **terms)
    for name, day in (("C_NEXT_YEAR", "2026-06-01"), ("C_MID_YEAR", "2025-08-01")):
        cases.add("locations", **location(name, sub_zone=name, start_date=day, **HIGH))
    cases.prd("PRD", 10_000, 2000, year=2025, mw=7.5)
    cases.add("locations", **location("PRD", start_date="2025-08-01", loss_factor=1.25))
    for feed, rows in cases.feeds.items():
        files[feed] += rows


@pytest.fixture(scope="module")
def built(new_desk):
    desk, files = new_desk(), defaultdict(list)
    energy(files)
    capacity(files)
    for name, rows in files.items():
        feed, _, file = name.partition("/")
        desk.write(feed, rows, f"{file or 'rows'}.csv")
    desk.build(as_of=AS_OF)
    return desk


def amounts(desk, who, item):
    """By day: the amount, or the rule that holds it."""
    found = desk.published(
        "select amount_usd, status from marts.amounts "
        "where ? in (split_part(subject, ' in ', 1), provider) and item = ? "
        "order by operating_date",
        who,
        item,
    )
    return [row["status"] if row["amount_usd"] is None else row["amount_usd"] for row in found]


@pytest.mark.parametrize("name", SITES | TERMS)
def test_each_day_takes_the_rows_in_force_or_is_held(built, name):
    assert amounts(built, name, "economic_rt_credit") == (SITES | TERMS)[name][1]


def test_a_reduction_over_midnight_keeps_its_baseline_when_its_location_changes(built):
    assert amounts(built, "NIGHT", "economic_rt_credit") == [1040, 1080]
    assert amounts(built, "NIGHT_CALL", "emergency_energy_credit") == [1040 + 1080]


def test_an_event_that_may_have_called_a_site_in_no_known_zone_keeps_a_held_row(built):
    assert amounts(built, "NOWHERE", "emergency_energy_credit") == ["event_zone_unknown"]


def test_a_special_member_pays_fees_only_until_it_becomes_a_member(built):
    assert amounts(built, "PROMOTED", "special_member_payment_fee") == [-200]
    assert amounts(built, "PROMOTED", "special_member_annual_fee") == [-500]
    assert amounts(built, "LAPSED", "special_member_payment_fee") == [
        -200,
        "membership_period_missing",
    ]


@pytest.mark.parametrize(
    ("provider", "rule", "first_day"),
    [
        ("C_COMPLETED", None, None),
        ("C_NEXT_YEAR", None, None),
        ("C_STATUS", "registration_status_unknown", "2025-06-01"),
        ("C_UNDATED_END", "ended_without_date", "2025-06-01"),
        ("C_ZONE", "location_zone_unknown", "2025-06-01"),
        ("C_MID_YEAR", "location_changed_while_nominated", "2025-08-01"),
    ],
)
def test_doubt_about_a_registration_holds_capacity_charges_and_no_credit(
    built, provider, rule, first_day
):
    held = built.tuples(
        "select rule, min(operating_date)::varchar from marts.holds "
        "where provider = ? and rule <> 'capacity_name_unknown' group by rule",
        provider,
    )
    assert held == ([(rule, first_day)] if rule else [])
    # 7 MW at $300 on each of the 66 days from 1 June to 5 August.
    assert amounts(built, provider, "capacity_credit") == [2100] * 66


def test_no_deficiency_is_charged_for_a_site_that_may_count(built):
    charges = {
        name: set(amounts(built, name, "capacity_deficiency_charge")) - {0}
        for name in ("C_COMPLETED", "C_STATUS", "C_ZONE")
    }
    assert charges == {
        "C_COMPLETED": set(),
        "C_STATUS": {"registration_status_unknown"},
        "C_ZONE": {"capacity_name_unknown"},
    }


def test_capacity_and_prd_take_the_loss_factor_of_their_own_days(built):
    assert built.tuples(
        "select nominated_kw from marts.capacity_nominations where location_id = 'C_NEXT_YEAR'"
    ) == [(10_000 - 1000 * 1,)]
    assert built.tuples(
        "select start_date::varchar, nominal_kw from intermediate.int_prd_registration_spans "
        "order by start_date"
    ) == [("2025-06-01", 10_000 - 2000 * 1), ("2025-08-01", 10_000 - 2000 * 1.25)]


def test_dim_locations_has_each_location_once_as_on_the_as_of_date(built):
    assert built.tuples(
        "select location_id, loss_factor, start_date::varchar from marts.dim_locations "
        "where location_id in ('BOTH_DATED', 'C_NEXT_YEAR') order by location_id"
    ) == [("BOTH_DATED", 1.08, "2025-06-01"), ("C_NEXT_YEAR", 1, None)]


def test_a_trace_ends_at_the_row_of_its_own_day(built):
    traces = [explained(built, "BOTH_DATED", day) for day in (MAY, JULY)]
    assert [["locations/0.csv" in t, "locations/1.csv" in t] for t in traces] == [
        [True, False],
        [False, True],
    ]
