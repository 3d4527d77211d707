"""Damage to one input of a settled portfolio leaves each amount the same, or holds it.

There is one copy of the portfolio for each damage. A copy has its own ids and its own month, so all
stand side by side in one workspace, which is built once whole and once damaged.
"""

import re
from collections import defaultdict
from datetime import date

import pytest

from support.damage_copies import NBT_FEEDS, Copy, portfolio
from support.damages import UNDAMAGED, damage, damages_of
from support.undetectable import UNDETECTABLE

pytestmark = pytest.mark.slow

AS_OF = "2061-01-01"
MONTHS = [date(year, month, 1) for year in range(2024, 2060) for month in range(4, 11)]
OLDER_MONTHS = [date(year, month, 1) for year in range(2014, 2019) for month in range(6, 11)]
OLDER_FEEDS = ("dlc_signals", "zone_load")
"""These bear on money only under the older rules."""
# For each feed, the id that is misspelt.
IDS = {
    "locations": "location_id",
    "registrations": "location_id",
    "providers": "provider",
    "meter": "location_id",
    "lmp": "pnode_id",
    "dispatch": "resource_id",
    "dr_offers": "resource_id",
    "submissions": "registration_id",
    "group_readiness": "dispatch_group",
    "loss_derations": "edc",
    "events": "registration_id",
    "market_load": "participant",
    "nbt_prices": None,
    "deviation_rates": None,
    "weather": "station",
    "weather_stations": "station",
    "wsa_factors": "registration_id",
    "generator_offers": "unit_code",
    "generator_fuels": "unit_code",
    "fuel_prices": "series",
    "meter_removals": "meter_id",
}
# The calendar has too few months for one workspace to hold these too.
OTHER_IDS = {
    "capacity_commitments": "provider",
    "capacity_parameters": "zone",
    "nominations": "registration_id",
    "prd_commitments": "provider",
    "prd_registrations": "location_id",
    "assessment_intervals": "zone",
    "comparable_days": "location_id",
    "attestations": "subject",
    "registration_reviews": "registration_id",
    "utilities": "edc",
    "provider_switches": "new_registration_id",
    "site_generators": "location_id",
    "cbl_proposals": "registration_id",
    "cbl_methods": "cbl_method",
    "wsa_fits": "registration_id",
    "comparison_loads": "location_id",
    "dlc_signals": "registration_id",
    "prd_transfers": "from_provider",
    "prd_tests": "provider",
    "prd_plans": "provider",
    "zone_load": "zone",
}
CONTROLS = (
    *("meter", "dispatch", "weather", "fuel_prices", "nominations", "prd_registrations"),
    *("cbl_methods", "prd_tests", "zone_load"),
)
# These name no month or year, and so rightly reach the other copies too.
REACH_EVERY_COPY = {
    ("capacity_parameters", "blank delivery_year"),
    ("generator_fuels", "refuse the file"),
    ("generator_fuels", "cut the file"),
    ("generator_fuels", "blank unit_code"),
}


def all_copies(ids):
    damages = []
    for feed, id_column in ids.items():
        rows = portfolio(Copy(0, MONTHS[0], feed, ""))[feed]
        # The later steps of an offer curve are like its first.
        rows = [dict(list(row.items())[:6]) for row in rows] if feed in NBT_FEEDS else rows
        damages += [(feed, kind) for kind in damages_of(feed, rows, id_column)]
    damages = [each for each in damages if each not in REACH_EVERY_COPY]
    damages += [(feed, UNDAMAGED) for feed in CONTROLS if feed in ids]
    months, older = iter(MONTHS), iter(OLDER_MONTHS)
    return [
        Copy(number, next(older if feed in OLDER_FEEDS else months), feed, kind)
        for number, (feed, kind) in enumerate(damages)
    ]


def settle(desk, copies, is_damaged):
    """Gives the amounts, with the participants' charges."""
    shared = defaultdict(list)
    for copy in copies:
        files = portfolio(copy)
        if is_damaged:
            files[copy.feed], own = damage(copy, files[copy.feed], (IDS | OTHER_IDS)[copy.feed])
            if own:
                # Its path sorts after the shared file's.
                desk.write(copy.feed, own, f"sent-{copy.tag}.csv")
        for feed, rows in files.items():
            shared[feed] += rows
    for feed, rows in shared.items():
        desk.write(feed, rows)
    charges = ("marts.economic_charge_hours", "marts.emergency_charge_hours")
    desk.build("marts.amounts", *charges, as_of=AS_OF)
    amounts = desk.tuples("""
        select concat_ws(' ', provider, subject, item, operating_date), amount_usd
        from marts.amounts
        union all select concat_ws(' ', participant, 'economic', hour_start_utc), charge_usd
        from marts.economic_charge_hours
        union all select concat_ws(' ', participant, 'emergency', hour_start_utc), charge_usd
        from marts.emergency_charge_hours""")
    return dict(amounts)


def outcome(keys, before, after):
    """`same`, `held`, or the amounts that moved."""
    # An amount that was held, and is gone, has moved no money.
    keys = [key for key in keys if key in after or before[key] is not None]
    changed = {key: after.get(key, 0) for key in keys if before.get(key, 0) != after.get(key, 0)}
    # A held row may stand under another key, such as an unknown provider's. A participant, X or Y,
    # has no row in an hour whose credit is held, since that cost is unallocated.
    is_held = None in changed.values()
    is_held_anew = any(after[key] is None for key in keys if key not in before)
    moved = {
        key: (before.get(key), usd)
        for key, usd in changed.items()
        if usd is not None and (key in after or not (is_held_anew or (is_held and key[5] in "XY")))
    }
    return moved or ("held" if changed else "same")


@pytest.fixture(scope="module", params=[IDS, OTHER_IDS], ids=["energy", "capacity and paperwork"])
def outcomes(new_desk, request):
    copies = all_copies(request.param)
    before = settle(new_desk(), copies, is_damaged=False)
    after = settle(new_desk(), copies, is_damaged=True)
    keys_of = defaultdict(list)
    for key in before.keys() | after.keys():
        # Money may also move to a misspelt id.
        for number in set(re.findall(r"Z-?(\d{3})[Zz]", key)):
            keys_of[int(number)].append(key)
    found = {}
    for copy in copies:
        keys = keys_of[copy.number]
        # A Special Member has no economic amounts.
        least = 4 if copy.feed == "providers" else 8
        assert sum(bool(before.get(key)) for key in keys) >= least, f"{copy} does not settle"
        found[copy.feed, copy.damage] = outcome(keys, before, after)
    return found


def test_each_amount_is_the_same_or_held(outcomes):
    moved = {
        kind: min(found.items()) for kind, found in outcomes.items() if isinstance(found, dict)
    }
    unlisted = [f"{kind}: {amount}" for kind, amount in moved.items() if kind not in UNDETECTABLE]
    assert not unlisted, "\n".join(unlisted)


def test_the_amounts_rest_on_every_feed_that_is_damaged(outcomes):
    felt = {feed for (feed, _), outcome in outcomes.items() if outcome != "same"}
    assert felt == {feed for feed, _ in outcomes}


def test_no_damage_reaches_another_copy(outcomes):
    """Otherwise one wide hold would pass every case."""
    assert {outcome for (_, kind), outcome in outcomes.items() if kind == UNDAMAGED} == {"same"}
