"""A contract for each site. A kind of site is one customer's, and one store is sold in July.
Two customers have had an advance."""

from negawatt.demo.world import World, random_for

_YEAR = {"start_date": "2025-06-01", "end_date": "2026-05-31"}
_SOLD, _BUYER = "DEMO-STORE-3", "DEMO-FRANCHISE"


def add_contracts(world: World) -> None:
    for row in world.files["locations/locations"]:
        location_id = row["location_id"]
        customer = location_id.rstrip("0123456789").removesuffix("-") + "-CUSTOMER"
        share = float(random_for(customer).choice([0.7, 0.75, 0.8]))
        terms = {"location_id": location_id, "revenue_share": share, "penalty_share": 0.5}
        if location_id == _SOLD:
            world.add("contracts", customer=customer, **terms | _YEAR | {"end_date": "2025-07-20"})
            world.add("contracts", customer=_BUYER, **terms | _YEAR | {"start_date": "2025-07-21"})
        else:
            world.add("contracts", customer=customer, **terms | _YEAR)


def add_payments(world: World) -> None:
    world.settings.append(r'sender = "Demo Curtailment Services\nstatements@example.com"')
    for customer, paid_on, amount_usd, reference in (
        ("DEMO-COLLEGE-CUSTOMER", "2025-08-20", 200, "ACH-1001"),
        ("DEMO-STORE-CUSTOMER", "2025-08-20", 250, "ACH-1002"),
        ("DEMO-COLLEGE-CUSTOMER", "2025-09-19", 50, "ACH-1003"),
    ):
        world.add(
            "payments",
            customer=customer,
            paid_on=paid_on,
            amount_usd=amount_usd,
            reference=reference,
        )


PARTS = ((90, add_contracts), (91, add_payments))
