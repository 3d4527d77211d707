"""One workspace with a location for each case, from files to the days that are held.

Every review is notified on Thursday 15 May 2025. With Memorial Day, its tenth business day is
30 May. Every switch is notified on Tuesday 1 July: with 4 July, the fifth business day is 9 July,
and the third after that is 14 July.
"""

from datetime import date
from decimal import Decimal
from itertools import product

import pytest

from support.rows import dispatch, location, prices, readings, registration

pytestmark = pytest.mark.slow

YEAR = {"start_date": "2025-06-01", "end_date": "2026-05-31"}
WHOLE_YEAR = ("2025-06-01", "2026-05-31")

PROGRAMS = {
    "E": "economic",
    "N": "economic_energy_only",
    "R": "economic_regulation_only",
    "C": "emergency_capacity_only",
    "F": "emergency_full",
    "O": "emergency_energy_only",
    "c": "pre_emergency_capacity_only",
    "f": "pre_emergency_full",
}
# Manual 11, 10.2.1: the programs of each provider at one location.
TABLE = [("EF",), ("ECO",), ("EO", "C"), ("R", "NF"), ("NRO", "C"), ("R", "NO", "C")]
TABLE += [tuple(held.replace("C", "c").replace("F", "f") for held in row) for row in TABLE]
# Every way to give each of the manual's six programs to one of three providers, or to none.
SITES = {
    "".join(owners): {p: owner for p, owner in zip("ENRCFO", owners, strict=True) if owner != "-"}
    for owners in product("-ABC", repeat=6)
    if "".join(dict.fromkeys("".join(owners).replace("-", ""))) in ("A", "AB", "ABC")
}

REVIEWS = {
    "large_silent": ("LARGE", {}, "accepted_by_default", None),
    "small_silent": ("SMALL", {}, "rejected", "regulator_consent_missing"),
    "unsized_silent": ("EDC1", {}, "unknown_utility_size", None),
    "consent_day_10": ("SMALL", ("05-30", "accepted", "order"), "accepted", None),
    "consent_day_11": (
        "SMALL",
        ("06-02", "accepted", "order"),
        "rejected",
        "regulator_consent_missing",
    ),
    "consent_unproven": (
        "SMALL",
        ("05-20", "accepted", ""),
        "rejected",
        "regulator_consent_missing",
    ),
    "ban_day_10": ("LARGE", ("05-30", "prohibited", "ordinance"), "prohibited", "regulator_ban"),
    "ban_day_11": ("LARGE", ("06-02", "prohibited", "ordinance"), "accepted_by_default", None),
    "ban_by_letter": ("LARGE", ("05-20", "prohibited", "letter"), "accepted_by_default", None),
    "denied": ("LARGE", ("05-20", "denied", ""), "denied", "registration_denied"),
    "garbled": ("LARGE", ("05-20", "maybe", ""), "review_response", "review_response"),
}
SWITCHES = {
    "new_affirms": {"new_affirmed_on": "2025-07-09"},
    "old_affirms": {"old_affirmed_on": "2025-07-02"},
    "both_affirm": {"old_affirmed_on": "2025-07-02", "new_affirmed_on": "2025-07-03"},
    "old_is_late": {"old_affirmed_on": "2025-07-10", "new_affirmed_on": "2025-07-03"},
    "nobody_affirms": {},
    "let_go": {"terminated_on": "2025-07-02"},
    "from_full": {"new_affirmed_on": "2025-07-03"},
}


class Portfolio:
    def __init__(self):
        self.locations, self.registrations = {}, []

    def add(self, name, site=None, at=None, **terms):
        site = site or name
        self.locations.setdefault(site, location(site, **at or {}))
        self.registrations.append(registration(name, site, **YEAR | terms))


def _combinations(portfolio):
    for number, providers in enumerate(TABLE):
        for provider, held in enumerate(providers):
            for letter in held:
                terms = {"program": PROGRAMS[letter], "provider": f"P{provider}"}
                portfolio.add(f"table{number}.{letter}", f"table{number}", **terms)
    for site, owners in SITES.items():
        for letter, owner in owners.items():
            portfolio.add(f"{site}.{letter}", site, program=PROGRAMS[letter], provider=owner)
    portfolio.add("first", "overlap", end_date="2025-07-16")
    portfolio.add("second", "overlap", start_date="2025-07-16")
    portfolio.add("bystander", "overlap", program="emergency_capacity_only")
    portfolio.add("applicant", "overlap", status="pending")
    portfolio.add("incumbent", "takeover", program="emergency_full")
    newcomer = {"provider": "CSP2", "start_date": "2025-08-01", "end_date": "2026-08-31"}
    portfolio.add("newcomer", "takeover", program="emergency_full", **newcomer)


def _reviews(portfolio):
    asked = {"reviewer": "edc", "notified_on": "2025-05-15"}
    for name, (edc, answer, _, _) in REVIEWS.items():
        portfolio.add(name, at={"edc": edc})
        cells = answer and (f"2025-{answer[0]}", *answer[1:])
        answered = dict(zip(("responded_on", "response", "evidence"), cells, strict=False))
        yield {"registration_id": name} | asked | answered
    portfolio.add("resubmitted", at={"edc": "SMALL"})
    consent = {"responded_on": "2025-06-12", "response": "accepted", "evidence": "order"}
    yield {"registration_id": "resubmitted"} | asked
    yield {"registration_id": "resubmitted"} | asked | consent | {"notified_on": "2025-06-10"}
    portfolio.add("no_lse_review", program="emergency_full")
    denial = {"reviewer": "lse", "responded_on": "2025-05-16", "response": "denied"}
    yield {"registration_id": "no_lse_review"} | asked | denial


def _switches(portfolio):
    for name, dates in SWITCHES.items():
        program = "pre_emergency_full" if name == "from_full" else "economic"
        portfolio.add(f"{name}.old", name, program=program)
        portfolio.add(f"{name}.new", name, provider="CSP2", start_date="2025-07-01")
        sides = {f"{side}_registration_id": f"{name}.{side}" for side in ("old", "new")}
        yield {"location_id": name, "notified_on": "2025-07-01"} | sides | dates


def _attestations(portfolio):
    for name in ("unapproved", "approved", "approved_late"):
        portfolio.add(name, f"{name}.1")
        portfolio.add(name, f"{name}.2")
    for name in ("bad_meter", "contract_ends", "asked_for_proof"):
        portfolio.add(name)
    return """rule,subject,date,outcome,end_date
aggregate_large_members,approved,2025-05-01,approved,
aggregate_large_members,approved_late,2025-07-01,approved,
meter_accuracy,bad_meter,2025-07-16,not met,
meter_accuracy,bad_meter,2025-07-17,met,
customer_contract,contract_ends,2025-06-01,met,2025-12-31
emergency_status_proof,asked_for_proof,2025-07-01,requested,
prd_contract_supplied,CSP1 DOM 2025/2026 bra,2025-07-01,requested,
prd_contract_supplied,CSP1 DOM 2025/2026 bra,2025-07-19,met,
"""


@pytest.fixture(scope="module")
def built(new_desk):
    desk, portfolio = new_desk(), Portfolio()
    _combinations(portfolio)
    desk.write("registration_reviews", _reviews(portfolio))
    desk.write("provider_switches", _switches(portfolio))
    desk.write("attestations", _attestations(portfolio))
    desk.write("utilities", "edc,annual_mwh\nSMALL,4000000\nLARGE,4000001\n")
    commitment = {"provider": "CSP1", "zone": "DOM", "delivery_year": "2025/2026"}
    desk.write(
        "capacity_parameters", "delivery_year,zone,forecast_pool_requirement\n2025/2026,DOM,1\n"
    )
    desk.write("prd_commitments", [commitment | {"auction": "bra", "nominal_mw": 1}])
    portfolio.add("blank_lse", at={"lse": ""})
    portfolio.add("blank_lse_emergency", "blank_lse", program="emergency_full")
    portfolio.add("absent_lse")
    bare = portfolio.locations.pop("absent_lse")
    desk.write("locations", [{k: v for k, v in bare.items() if k != "lse"}], "required_only.csv")
    desk.write("locations", portfolio.locations.values())
    desk.write("registrations", portfolio.registrations)

    def kwh(hour):
        return 100 if hour.day in (16, 17) and hour.hour == 14 else 200

    paid = ("bad_meter", "absent_lse")
    desk.write("meter", [r for n in paid for r in readings(n, "2025-07-07", "2025-07-17", kwh)])
    days = product(paid, ("2025-07-16", "2025-07-17"))
    desk.write("dispatch", [row for name, day in days for row in dispatch(name, day, (15,))])
    desk.write("lmp", prices("2025-07-16", "2025-07-17", lambda market, hour: 50))
    desk.write("nbt_prices", [{"month": "2025-07", "price": 30}])
    desk.build(as_of="2025-08-05")
    return desk


@pytest.fixture(scope="module")
def holds(built):
    found = {row[0]: [] for row in built.tuples("select registration_id from raw.registrations")}
    for name, *hold in built.tuples(
        "select registration_id, rule, start_date::varchar, end_date::varchar "
        "from intermediate.int_registration_holds order by all"
    ):
        found[name].append(tuple(hold))
    return found


def test_every_row_of_the_manuals_table_passes(holds):
    in_table = {name: found for name, found in holds.items() if name.startswith("table")}
    assert (len(in_table), any(in_table.values())) == (38, False)


def test_a_location_is_held_exactly_when_it_fits_no_row_of_the_table(holds):
    def fits(owners, providers):
        place = {letter: n for n, held in enumerate(providers) for letter in held}
        if "N" in owners and "E" not in owners and "E" in place:
            place["N"] = place["E"]
        if not owners.keys() <= place.keys():
            return False
        return all(owners[a] == owners[b] for a in owners for b in owners if place[a] == place[b])

    permitted = {site for site, owners in SITES.items() if any(fits(owners, r) for r in TABLE)}
    unheld = {s for s, owners in SITES.items() if not any(holds[f"{s}.{p}"] for p in owners)}
    assert unheld == permitted
    assert 0 < len(permitted) < len(SITES)


def test_a_clash_holds_only_its_two_registrations_on_their_shared_days(holds):
    clash = [("second_economic_registration", "2025-07-16", "2025-07-16")]
    assert [holds[n] for n in ("first", "second", "bystander", "applicant")] == [
        clash,
        clash,
        [],
        [],
    ]


def test_a_takeover_of_full_holds_the_newcomer_for_the_rest_of_that_year(holds):
    assert holds["newcomer"] == [("full_taken_over", "2025-08-01", "2026-05-31")]
    assert holds["incumbent"] == []


@pytest.mark.parametrize("name", REVIEWS)
def test_a_review_is_decided_by_its_answer_its_day_and_the_utilitys_size(built, holds, name):
    _, _, status, rule = REVIEWS[name]
    found = "select status, due_date from marts.registration_reviews where registration_id = ?"
    assert built.tuples(found, name) == [(status, date(2025, 5, 30))]
    assert holds[name] == ([(rule, *WHOLE_YEAR)] if rule else [])


def test_a_resubmission_counts_from_its_own_notice(holds):
    assert holds["resubmitted"] == [("regulator_consent_missing", "2025-06-01", "2025-06-09")]


def test_an_lse_has_no_say_on_an_emergency_registration(holds):
    assert holds["no_lse_review"] == []


LOST = ("switch_lost", "2025-07-01", "2026-05-31")
ENDED = ("switch_lost", "2025-07-14", "2026-05-31")
EARLY = ("switch_not_yet_effective", "2025-07-01", "2025-07-13")


@pytest.mark.parametrize(
    ("name", "status", "old", "new"),
    [
        ("new_affirms", "switched", [ENDED], [EARLY]),
        ("old_is_late", "switched", [ENDED], [EARLY]),
        ("old_affirms", "stays", [], [LOST]),
        ("nobody_affirms", "stays", [], [LOST]),
        ("both_affirm", "both_terminated", [ENDED], [LOST]),
        ("from_full", "denied", [], [LOST]),
        (
            "let_go",
            "switched",
            [("switch_lost", "2025-07-08", "2026-05-31")],
            [("switch_not_yet_effective", "2025-07-01", "2025-07-07")],
        ),
    ],
)
def test_a_switch_gives_each_day_to_one_registration_at_most(built, holds, name, status, old, new):
    found = "select status from marts.provider_switches where location_id = ?"
    assert built.tuples(found, name) == [(status,)]
    assert (holds[f"{name}.old"], holds[f"{name}.new"]) == (old, new)


def test_an_approval_waives_a_rule_from_its_date(built, holds):
    assert holds["unapproved"] == [("aggregate_large_members", *WHOLE_YEAR)]
    assert holds["approved"] == []
    assert holds["approved_late"] == [("aggregate_large_members", "2025-06-01", "2025-06-30")]
    assert built.tuples(
        "select waived_count, failed_count from marts.rules where rule = 'aggregate_large_members'"
    ) == [(1, 2)]


def test_unmet_paperwork_holds_the_money_of_its_days_only(built):
    assert built.tuples(
        "select resource_id, status, rt_credit_usd from marts.economic_settlement_days "
        "order by resource_id, operating_date"
    ) == [
        ("absent_lse", "estimated", Decimal("5.00")),
        ("absent_lse", "estimated", Decimal("5.00")),
        ("bad_meter", "meter_accuracy", None),
        ("bad_meter", "estimated", Decimal("5.00")),
    ]
    assert built.tuples(
        "select subject, file, line from marts.findings where rule = 'meter_accuracy'"
    ) == [("bad_meter", "attestations/rows.csv", 4)]


def test_a_contract_that_ends_early_holds_the_days_after_it(holds):
    assert holds["contract_ends"] == [("customer_contract", "2026-01-01", "2026-05-31")]


def test_an_unanswered_request_fails_after_its_business_days(built):
    assert built.tuples(
        "select due_date, completed_on from intermediate.int_registration_deadlines "
        "where item = 'emergency_status_proof'"
    ) == [(date(2025, 7, 7), None)]
    assert built.tuples(
        "select start_date from marts.findings where rule = 'emergency_status_proof'"
    ) == [(date(2025, 7, 8),)]


def test_late_paperwork_holds_its_commitment_from_the_due_date_until_it_arrives(built):
    # The tenth business day after 1 July is 16 July.
    assert built.tuples(
        "select operating_date, credit_usd from marts.prd_days "
        "where status = 'prd_contract_supplied' order by operating_date"
    ) == [(date(2025, 7, 17), None), (date(2025, 7, 18), None)]
    assert built.tuples(
        "select provider, due_date, status from marts.deadlines "
        "where item = 'prd_contract_supplied'"
    ) == [("CSP1", date(2025, 7, 16), "late")]


def test_a_blank_lse_holds_only_what_needs_one_and_an_absent_column_nothing(holds):
    assert holds["blank_lse"] == [("lse_missing", *WHOLE_YEAR)]
    assert holds["blank_lse_emergency"] == holds["absent_lse"] == []


def test_a_rule_with_no_data_is_not_checked_and_never_passed(built):
    ((sites,),) = built.tuples("select count(*) from raw.locations")
    assert built.tuples(
        "select status, passed_count, failed_count, not_checked_count from marts.rules "
        "where rule in ('account_shared', 'edc_record_agrees', 'meter_accuracy') order by rule"
    ) == [("not_checked", 0, 0, sites), ("not_checked", 0, 0, sites), ("failed", 1, 1, sites - 1)]


def test_the_demo_shows_warnings_a_waiver_and_a_switch(demo):
    statuses = {row["rule"]: row["status"] for row in demo.published("from marts.rules")}
    expected = {
        "review_unanswered": "failed",
        "reduction_methods_sum": "failed",
        "generator_incomplete": "failed",
        "aggregate_large_members": "waived",
        "switch_not_yet_effective": "passed",
        "meter_accuracy": "not_checked",
    }
    assert {rule: statuses[rule] for rule in expected} == expected
    assert "ECO-CAMPUS" in (demo.workspace.reports / "data_docs" / "index.html").read_text()
