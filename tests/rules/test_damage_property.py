"""Damage to one input of a settled portfolio leaves each amount the same, held, or remarked on.

There is one copy of the portfolio for each damage. A copy has its own ids and its own month, so all
stand side by side in one workspace, which is built once whole and once damaged.
"""

from collections import defaultdict
from datetime import date
from random import Random

import pytest

from support.damage_copies import NBT_FEEDS, Copy, portfolio

pytestmark = pytest.mark.slow

SEED, AS_OF, UNDAMAGED = 1, "2061-01-01", "none"
MONTHS = [date(year, month, 1) for year in range(2024, 2060) for month in range(4, 11)]
OLDER_MONTHS = [date(year, month, 1) for year in range(2014, 2018) for month in range(6, 10)]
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
    "capacity_commitments": "provider",
    "capacity_parameters": "zone",
    "nominations": "registration_id",
    "prd_commitments": "provider",
    "prd_registrations": "location_id",
    "assessment_intervals": "zone",
    "comparable_days": "location_id",
    "meter_removals": "meter_id",
}
# The calendar has too few months for one workspace to hold these too.
RARER_IDS = {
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
    ("generator_fuels", "blank unit_code"),
}
NEVER_SENT = "Nothing else on file says that it was ever sent."
OPTIONAL = "The column is optional, and a blank has a meaning of its own."
UNDETECTABLE = {
    **{
        (feed, damage): NEVER_SENT
        for feed in (
            *("dispatch", "events", "submissions", "group_readiness", "providers"),
            *("capacity_commitments", "prd_commitments", "comparable_days", "comparison_loads"),
            *("attestations", "registration_reviews", "provider_switches", "site_generators"),
            "cbl_proposals",
        )
        for damage in ("drop a row", "drop the file")
    },
    ("dr_offers", "drop a row"): "An offer without its lower step is a whole offer.",
    ("loss_derations", "drop the file"): "An EDC with no factors has no de-ration.",
    ("market_load", "drop the file"): "With no participants, the cost stands as unallocated.",
    ("registrations", "blank cbl_method"): OPTIONAL,
    ("registrations", "blank minimum_dispatch_price"): OPTIONAL,
    ("registrations", "blank shutdown_cost"): OPTIONAL,
    ("cbl_proposals", "blank decided_on"): OPTIONAL,
    ("providers", "blank membership"): OPTIONAL,
    ("assessment_intervals", "blank end"): OPTIONAL,
}


def all_copies(ids):
    damages = []
    for feed, id_column in ids.items():
        rows = portfolio(Copy(0, MONTHS[0], feed, ""))[feed]
        columns = list(dict.fromkeys(name for row in rows for name in row))[
            : 6 if feed in NBT_FEEDS else None
        ]
        kinds = ["drop a row", "drop the file", "refuse the file", *["misspell"] * bool(id_column)]
        damages += [(feed, kind) for kind in kinds + [f"blank {name}" for name in columns]]
    damages = [damage for damage in damages if damage not in REACH_EVERY_COPY]
    damages += [(feed, UNDAMAGED) for feed in CONTROLS if feed in ids]
    months, older = iter(MONTHS), iter(OLDER_MONTHS)
    return [
        Copy(number, next(older if feed in OLDER_FEEDS else months), feed, damage)
        for number, (feed, damage) in enumerate(damages)
    ]


def damaged(copy, rows):
    """The copy's own file of the feed, as rows or as text."""
    random = Random(f"{SEED} {copy.feed} {copy.damage}")
    column = (
        (IDS | RARER_IDS)[copy.feed]
        if copy.damage == "misspell"
        else copy.damage.removeprefix("blank ")
    )
    rows = [dict(row) for row in rows]
    row = random.choice([row for row in rows if column in row] or rows)
    if copy.damage == "drop the file":
        return []
    if copy.damage == "drop a row":
        rows.remove(row)
    elif copy.damage == "refuse the file":
        names = list(dict.fromkeys(name for each in rows for name in each))
        lines = [
            [str(each.get(name, "")) for name in names] + ["?"] * (each is row) for each in rows
        ]
        return "".join(",".join(cells) + "\n" for cells in [names, *lines])
    else:
        row[column] = row[column] + "9" if copy.damage == "misspell" else ""
    return rows


def settle(desk, copies, is_damaged):
    """Gives the amounts, with the participants' charges, and the findings."""
    shared = defaultdict(list)
    for copy in copies:
        files = portfolio(copy)
        is_damaged_here = is_damaged and copy.damage != UNDAMAGED
        if is_damaged_here and (rows := damaged(copy, files.pop(copy.feed))):
            desk.write(copy.feed, rows, f"{copy.tag}.csv")
        for feed, rows in files.items():
            shared[feed] += rows
    for feed, rows in shared.items():
        desk.write(feed, rows)
    desk.build("marts.holds", "marts.findings", "marts.emergency_charge_hours", as_of=AS_OF)
    amounts = desk.tuples("""
        select concat_ws(' ', provider, subject, item, operating_date), amount_usd
        from marts.amounts
        union all select concat_ws(' ', participant, 'economic', hour_start_utc), charge_usd
        from marts.economic_charge_hours
        union all select concat_ws(' ', participant, 'emergency', hour_start_utc), charge_usd
        from marts.emergency_charge_hours""")
    findings = desk.tuples(
        "select rule, concat_ws(' ', subject, message), file from marts.findings"
    )
    return dict(amounts), findings


@pytest.fixture(scope="module", params=[IDS, RARER_IDS], ids=["usual feeds", "rarer feeds"])
def outcomes(new_desk, request):
    """For each damage: `same`, `held`, `remarked on`, or the amounts that moved in silence."""
    copies = all_copies(request.param)
    before, usual = settle(new_desk(), copies, is_damaged=False)
    after, findings = settle(new_desk(), copies, is_damaged=True)
    usual = {(rule, text) for rule, text, _ in usual}
    new = [f"{text} {file}" for rule, text, file in findings if (rule, text) not in usual]
    found = {}
    for copy in copies:
        keys = [key for key in before.keys() | after.keys() if copy.tag in key]
        assert sum(bool(before.get(key)) for key in keys) >= 8, f"{copy} does not settle"
        changed = {
            key: after.get(key, 0) for key in keys if before.get(key, 0) != after.get(key, 0)
        }
        # A charge shares out the credits that are known, so it follows any that is held.
        is_held = None in changed.values()
        moved = {
            key: (before.get(key), usd)
            for key, usd in changed.items()
            if usd is not None and not (is_held and key[5] in "XY" and copy.feed != "market_load")
        }
        if not moved:
            found[copy.feed, copy.damage] = "held" if changed else "same"
        else:
            is_named = any(copy.tag in text for text in new)
            found[copy.feed, copy.damage] = "remarked on" if is_named else moved
    return found


def test_no_damage_moves_an_amount_in_silence(outcomes):
    silent = {damage: moved for damage, moved in outcomes.items() if isinstance(moved, dict)}
    assert {d: min(moved.items()) for d, moved in silent.items() if d not in UNDETECTABLE} == {}


def test_the_amounts_rest_on_every_feed_that_is_damaged(outcomes):
    felt = {feed for (feed, _), outcome in outcomes.items() if outcome != "same"}
    assert felt == {feed for feed, _ in outcomes}


def test_no_damage_reaches_another_copy(outcomes):
    """Otherwise one wide hold would pass every case."""
    assert {outcome for (_, damage), outcome in outcomes.items() if damage == UNDAMAGED} == {"same"}
