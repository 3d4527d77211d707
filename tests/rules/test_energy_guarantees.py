"""What must hold of any portfolio, on seeded random ones and on the demo."""

from collections import Counter, defaultdict
from datetime import UTC
from fractions import Fraction
from random import Random

import pytest

from support.desk import eastern_hours
from support.rows import dispatch, location, prices, readings, registration

pytestmark = pytest.mark.slow

DAY = "2025-07-16"
GUARANTEES = (
    "charges_differ_from_credits",
    "location_hour_paid_twice",
    "dispatched_hour_unanswered",
    "emergency_hour_unanswered",
)
UTC_HOURS = {h.hour + 1: h.astimezone(UTC).replace(tzinfo=None) for h in eastern_hours(DAY, DAY)}


def add_resource(random, name, files, shed_mwh):
    """A registration or group of up to four sites, some also in emergency programs.

    Load is flat, and each site sheds the same share of its capability whenever it is called.
    """
    is_group, share = random.random() < 0.4, random.uniform(0.6, 1.3)
    sites = {
        f"{name}-{n}": (120 if is_group else 80) if n else 300 for n in range(random.randint(1, 4))
    }
    first = random.randint(12, 18)
    hours = set(range(first, first + random.randint(1, 4)))
    mw = round(sum(sites.values()) / 1000, 1)
    files["dispatch"] += dispatch(name, DAY, hours, mw, random.choice(["da", "rt"]))
    offer = {"resource_id": name, "operating_date": DAY, "shutdown_cost": random.randint(0, 90)}
    files["dr_offers"].append(offer | {"mw": mw, "price": random.randint(20, 200)})
    has_emergency = False
    for site, kw in sites.items():
        owner = site if is_group else name
        loss_factor = random.choice([1.02, 1.07])
        files["locations"].append(location(site, capability_kw=kw, loss_factor=loss_factor))
        group = name if is_group else None
        files["registrations"].append(registration(owner, site, dispatch_group=group))
        called = set(hours)
        # Under 100 kW, a site can only join a larger one's emergency registration.
        if random.random() < 0.6 and (kw >= 100 or has_emergency):
            has_emergency = True
            terms = {"program": "emergency_full", "minimum_dispatch_price": 333.33}
            files["registrations"].append(registration(f"E-{name}", site, **terms))
            called |= {16, 17, 18, 19}
        shed = dict.fromkeys(called, share * kw)
        for hour in called:
            shed_mwh[UTC_HOURS[hour]] += share * kw * loss_factor / 1000
        files["meter"] += readings(
            site, "2025-07-08", DAY, lambda h, s=shed: 900 - (h.day == 16) * s.get(h.hour + 1, 0)
        )


@pytest.fixture(scope="module")
def shuffled(new_desk):
    desk, files, random = new_desk(), defaultdict(list), Random(0)
    desk.shed_mwh = Counter()
    for seed in range(40):
        add_resource(Random(seed), f"R{seed}", files, desk.shed_mwh)
    for event_id, start, end in (("E1", "15:00", "17:20"), ("E2", "16:40", "19:00")):
        times = {"start": f"{DAY} {start}", "end": f"{DAY} {end}"}
        files["events"].append({"event_id": event_id, "kind": "emergency", "zone": "DOM"} | times)
    files["lmp"] = prices(DAY, DAY, lambda market, hour: round(random.uniform(10, 150), 2))
    files["nbt_prices"] = [{"month": "2025-07", "price": 30}]
    for hour in list(eastern_hours(DAY, DAY))[13:]:
        for number in range(7):
            load = {"rt_load_mwh": random.randint(0, 999), "rt_export_mwh": random.randint(0, 9)}
            bought = {"da_net_purchase_mwh": 400, "rt_net_purchase_mwh": load["rt_load_mwh"]}
            place = {"participant": f"P{number}", "zone": "DOM", "hour_start": hour.isoformat()}
            files["market_load"].append(place | load | bought)
    for feed, rows in files.items():
        desk.write(feed, rows)
    desk.build(as_of="2025-08-01")
    return desk


@pytest.mark.parametrize("workspace", ["shuffled", "demo"])
def test_each_guarantee_is_judged_and_holds(workspace, request):
    results = request.getfixturevalue(workspace).tuples(
        "select rule, severity, passed_count > 0, failed_count, not_checked_count "
        "from checks.marts_results where rule in (select unnest(?)) order by rule",
        GUARANTEES,
    )
    assert results == [(rule, "error", True, 0, 0) for rule in sorted(GUARANTEES)]


def test_no_hour_pays_for_more_than_was_shed(shuffled):
    paid = shuffled.tuples("""
        select hour_start_utc, sum(delivered_mwh) from (
            select hour_start_utc, delivered_mwh from marts.economic_settlement_hours
            union all select hour_start_utc, delivered_mwh from marts.emergency_settlement_hours
        ) group by all
    """)
    assert all(0 < mwh <= shuffled.shed_mwh[hour] + 1e-6 for hour, mwh in paid)
    ((partly, wholly),) = shuffled.tuples("""
        select count_if(emergency_share > 0 and emergency_share < 1), count_if(emergency_share = 1)
        from marts.economic_settlement_hours where rt_energy_usd is not null
    """)
    assert min(partly, wholly) > 5


@pytest.mark.parametrize("table", ["economic_charge_hours", "emergency_charge_hours"])
def test_odd_cents_go_to_the_largest_remainders(shuffled, table):
    hours = shuffled.tuples(f"""
        select list(basis_mwh order by participant), list(charge_usd order by participant)
        from marts.{table} where status = 'allocated' group by hour_start_utc
    """)
    assert len(hours) >= 4
    for bases, charges in hours:
        cents = [abs(int(100 * charge)) for charge in charges]
        exact = [Fraction(int(basis) * sum(cents), int(sum(bases))) for basis in bases]
        expected = [int(share) for share in exact]
        by_remainder = sorted(range(len(exact)), key=lambda n: -(exact[n] % 1))
        for n in by_remainder[: sum(cents) - sum(expected)]:
            expected[n] += 1
        assert cents == expected
