"""Plans for the 2029/2030 base auction, which opens on Monday 11 May 2026.

Fifteen business days before it is 20 April, and seven is 30 April.
"""

from datetime import date

import pytest

from support.capacity import Portfolio

DETAILS = {"name": "N", "address": "A", "segment": "commercial", "plc_kw": 1, "expected_plc_kw": 1}


@pytest.fixture(scope="module")
def built(new_desk):
    desk, p = new_desk(), Portfolio()

    def key(provider, zone="DOM", auction="bra"):
        return {
            "provider": provider,
            "delivery_year": "2029/2030",
            "auction": auction,
            "zone": zone,
        }

    def plan(provider, planned, existing=0, zone="DOM", auction="bra", **columns):
        row = {"auction_date": "2026-05-11", "contact": "C", "existing_mw": existing}
        p.add(
            "sell_offer_plans", **key(provider, zone, auction), **row, planned_mw=planned, **columns
        )

    def site(provider, site_id, mw, kind="planned", auction="bra", support=None):
        row = {"site_id": site_id, "kind": kind, "nominated_kw": mw * 1000} | DETAILS
        p.add("sell_offer_sites", **key(provider, "DOM", auction), **row, support_filed_on=support)

    # AEP topped its limit two years before, which flags DOM too. BGE did so three years before.
    for zone, group, year, cleared in [
        ("AEP", "REST", 2027, 101),
        ("DOM", "REST", 2029, 0),
        ("BGE", "SW", 2026, 101),
        ("BGE", "SW", 2029, 100),
    ]:
        limits = {"cleared_mw": cleared, "registered_high_mw": 100, "potential_mw": 90}
        year = f"{year}/{year + 1}"
        p.add("sell_offer_zones", delivery_year=year, zone=zone, lda_group=group, **limits)
    plan("newcomer", 13)
    site("newcomer", "own", 1)
    segment = {
        "segment": "commercial",
        "customers": 120,
        "mean_plc_kw": 300,
        "mean_nominated_kw": 100,
    }
    p.add("sell_offer_segments", **key("newcomer"), **segment)
    plan("unflagged", 13, zone="BGE")
    plan("cleared", 30)
    for year, auction, mw in [(2025, "bra", 99), (2026, "bra", 20), (2026, "frr", 5)]:
        row = key("cleared", auction=auction) | {"delivery_year": f"{year}/{year + 1}"}
        p.add("capacity_commitments", **row, product="capacity_performance", ucap_mw=mw, price=1)
    p.site("registered", plc_kw=12420)
    plan("registered", 0, existing=14)
    plan("poacher", 0, existing=3)
    site("poacher", "registered", 2, "existing")
    site("poacher", "nowhere", 1, "existing")
    plan("in_time", 1, submitted_on="2026-04-20")
    plan("late", 1, submitted_on="2026-04-21")
    plan("uncertified", 1)
    record = {"subject": "uncertified in DOM for 2029/2030 bra", "date": "2026-04-20"}
    p.add("attestations", rule="officer_certification", **record, outcome="not_met")
    for provider, support in (("first", "2026-04-30"), ("second", "2026-05-01")):
        plan(provider, 7)
        site(provider, "neither", 1)
        site(provider, "one", 2, support=support)
        site(provider, "both", 4, support="2026-04-01")
    plan("frr", 3, auction="frr")
    site("frr", "neither", 1, auction="frr")
    site("frr", "one", 2, auction="frr")
    p.write(desk)
    desk.build("marts.sell_offer_plans", as_of="2026-05-01")
    return desk


@pytest.mark.parametrize(
    ("provider", "status", "threshold", "site_detail", "eligible"),
    [
        ("newcomer", "reduced", 10, 3, 11),
        ("unflagged", "ok", 10, 0, 13),
        ("cleared", "reduced", 25, 5, 25),
        ("registered", "reduced", 12, 0, 12),
        ("poacher", "reduced", 10, 0, 2),
        ("in_time", "ok", 10, 0, 1),
        ("late", "sell_offer_late", 10, 0, None),
        ("uncertified", "officer_certification", 10, 0, None),
        ("first", "reduced", 10, 0, 2),
        ("second", "reduced", 10, 0, 0),
        ("frr", "reduced", 10, 0, 1),
    ],
)
def test_what_is_left_of_a_plan(built, provider, status, threshold, site_detail, eligible):
    assert built.tuples(
        "select status, threshold_mw, site_detail_mw, eligible_mw, plan_due_date "
        "from sell_offer_plans where provider = ?",
        provider,
    ) == [(status, threshold, site_detail, eligible, date(2026, 4, 20))]


def test_a_site_claimed_twice_goes_to_the_one_it_supports_in_time(built):
    assert built.tuples(
        "select site_id, provider, status from sell_offer_sites where claimed_by <> provider "
        "order by all"
    ) == [
        ("both", "first", "backs_several"),
        ("both", "second", "backs_several"),
        ("neither", "first", "claimed_twice"),
        ("neither", "frr", "ok"),
        ("neither", "second", "claimed_twice"),
        ("one", "first", "ok"),
        ("one", "frr", "backs_another"),
        ("one", "second", "backs_another"),
    ]
