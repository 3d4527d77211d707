"""Seeded portfolios, and their charges worked out interval by interval.

Each zone has annual and summer-period MW on one pool. As of `AS_OF`, the readings of the summer's
calls are overdue, and those of November's call and of the tests are not. A charge that differs with
what is not yet due at zero load and at no reduction is held, and given as None.
"""

import random
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal

AS_OF, TEST_DAY = "2026-12-30", "2026-09-09"
OVERDUE, NOT_DUE = ("2026-06-23", "2026-08-05"), ("2026-11-17",)
CALLED_ZONES, TESTED_ZONES = ("PECO", "PPL", "BGE"), ("JCPL", "METED")
ANNUAL, SUMMER = "capacity_performance", "summer_period"
DAYS = {ANNUAL: 365, SUMMER: 184}
ELCC, WEATHER, RATE, STOP_LOSS, PRICE = 0.76, 1.04, 1833.5, 3000, 300


@dataclass
class Site:
    name: str
    provider: str
    zone: str
    registration: str
    product: str
    plc: int
    winter_peak: int
    level: int
    loss: float
    loads: dict = field(default_factory=dict)

    def peak(self, is_winter):
        return self.winter_peak * WEATHER * self.loss if is_winter else self.plc

    def value(self, is_winter):
        if is_winter and self.product == SUMMER:
            return 0
        return self.peak(is_winter) - self.level * self.loss

    def cap(self, is_winter):
        return self.winter_peak * WEATHER if is_winter else self.plc

    def reduction(self, day, hour, is_hopeful):
        load = self.loads[day, hour]
        if load is None and (day in OVERDUE or not is_hopeful):
            return 0
        return max(self.peak(_is_winter(day)) - max(load or 0, 0) * self.loss, 0)


def _is_winter(day):
    return day[5:7] == "11"


def _draw_portfolios(rng):
    sites, sold = [], {}
    for provider in (f"seeded{number}" for number in range(5)):
        for zone in CALLED_ZONES + TESTED_ZONES:
            own = []
            for number in range(5):
                ids = f"{provider}{zone}{number}", provider, zone, f"{provider}{zone}R{number // 2}"
                sizes = rng.randint(900, 3000), rng.randint(900, 3000), rng.randint(0, 400)
                product = SUMMER if number == 4 else ANNUAL
                own.append(Site(*ids, product, *sizes, rng.choice([1, 1.07])))
            summer, winter = (sum(s.value(w) for s in own) * ELCC / 1000 for w in (False, True))
            annual = round(min(summer, winter) * rng.uniform(0.3, 0.95), 3)
            sold[provider, zone, ANNUAL] = annual
            sold[provider, zone, SUMMER] = round((summer - annual) * rng.uniform(0.1, 0.9), 3)
            sites += own
    for site in sites:
        for day in OVERDUE + NOT_DUE if site.zone in CALLED_ZONES else [TEST_DAY]:
            for hour in range(24):
                site.loads[day, hour] = None if rng.random() < 0.03 else rng.randint(-100, 2400)
    return sites, sold


def draw(seed):
    """Sites; UCAP by resource; calls, PAIs and tests, with times in minutes of the day."""
    rng, calls, pais = random.Random(seed), [], []
    sites, sold = _draw_portfolios(rng)
    for day in OVERDUE + NOT_DUE:
        for zone in CALLED_ZONES:
            listed = sorted({site.registration for site in sites if site.zone == zone})
            for registration in (None, *rng.sample(listed, 4)):
                start = rng.randint(5 * 60, 19 * 60)
                calls.append((day, zone, registration, start, start + rng.randint(20, 280)))
        for zone in ("RTO", *CALLED_ZONES[:2]):
            start = 5 * rng.randint(5 * 12, 14 * 12)
            pais.append((day, zone, start, start + 5 * rng.randint(40, 110)))
    tests = {
        zone: 60 * rng.randint(11, 15) + past
        for zone, past in zip(TESTED_ZONES, (30, rng.choice([10, 20, 45])), strict=True)
    }
    return sites, sold, calls, pais, tests


def _cents(usd):
    return Decimal(f"{usd:.8f}").quantize(Decimal("0.01"), ROUND_HALF_UP)


def _registrations(sites, provider, zone):
    found = defaultdict(list)
    for site in sites:
        if (site.provider, site.zone) == (provider, zone):
            found[site.registration].append(site)
    return found


def _actual_kw(own, spans, day, minute, is_hopeful):
    """What a registration delivers in an interval, or None if it is not measured."""
    is_winter, hour = _is_winter(day), minute // 60
    if hour not in (range(6, 21) if is_winter else range(10, 22)):
        return None
    dispatched = [
        at
        for at in range(hour * 60, hour * 60 + 60, 5)
        if any(start <= at and at + 5 <= end for start, end in spans)
    ]
    if minute not in dispatched or len(dispatched) < 6 or (is_winter and own[0].product == SUMMER):
        return None
    reduction = sum(site.reduction(day, hour, is_hopeful) for site in own)
    return min(reduction * 12 / len(dispatched), sum(site.cap(is_winter) for site in own))


def _gaps(pool, sold, calls, day, minute, is_hopeful):
    """Expected less actual MW of each product, or nothing if no registration is measured."""
    is_winter, measured_kw, actual_kw = _is_winter(day), 0, 0
    for registration, own in pool.items():
        spans = [
            c[3:] for c in calls if c[:2] == (day, own[0].zone) and c[2] in (None, registration)
        ]
        if (kw := _actual_kw(own, spans, day, minute, is_hopeful)) is not None:
            measured_kw += sum(site.value(is_winter) for site in own)
            actual_kw += kw
    share = measured_kw / sum(site.value(is_winter) for own in pool.values() for site in own)
    ucap = {product: sold[product] for product in ([ANNUAL] if is_winter else DAYS)}
    return {
        product: mw / ELCC * share - actual_kw / 1000 * mw / sum(ucap.values())
        for product, mw in ucap.items()
        if measured_kw
    }


def _event_charges(sites, sold, calls, pais, is_hopeful):
    by_day, by_year = defaultdict(Decimal), defaultdict(Decimal)
    for provider in {site.provider for site in sites}:
        pools = {zone: _registrations(sites, provider, zone) for zone in CALLED_ZONES}
        for day, minute in ((d, m) for d in OVERDUE + NOT_DUE for m in range(0, 1440, 5)):
            gaps = {}
            for zone, pool in pools.items():
                if any(
                    p[0] == day and p[1] in (zone, "RTO") and p[2] <= minute < p[3] for p in pais
                ):
                    ucap = {product: sold[provider, zone, product] for product in DAYS}
                    for product, gap in _gaps(pool, ucap, calls, day, minute, is_hopeful).items():
                        gaps[provider, zone, product] = gap
            net, short = sum(gaps.values()), sum(gap for gap in gaps.values() if gap > 0)
            for resource, gap in gaps.items():
                mw = net * gap / short if gap > 0 and net > 0 else 0
                limit = _cents(sold[resource] * STOP_LOSS * DAYS[resource[2]] / 365)
                charge = min(_cents(mw * RATE / 12), limit - by_year[resource])
                by_year[resource] += charge
                by_day[*resource, day] += charge
    return by_day


def _test_charges(sites, sold, tests, is_hopeful):
    charges = {}
    for provider, zone in {key[:2] for key in sold if key[1] in tests}:
        pool, span = _registrations(sites, provider, zone), (tests[zone], tests[zone] + 120)
        ucap = sold[provider, zone, ANNUAL] + sold[provider, zone, SUMMER]
        short_mw = ucap / ELCC
        for own in pool.values():
            found = [_actual_kw(own, [span], TEST_DAY, at, is_hopeful) for at in range(*span, 5)]
            measured = [kw for kw in found if kw is not None]
            short_mw -= sum(measured) / len(measured) / 1000
        for product, days in DAYS.items():
            mw = max(short_mw, 0) * sold[provider, zone, product] / ucap
            charges[provider, zone, product, TEST_DAY] = _cents(mw * ELCC * PRICE * 1.2 * days)
    return charges


def settle(sites, sold, calls, pais, tests):
    """Each charge by provider, zone, product and day."""
    worst, best = (
        _event_charges(sites, sold, calls, pais, is_hopeful)
        | _test_charges(sites, sold, tests, is_hopeful)
        for is_hopeful in (False, True)
    )
    return {key: usd if usd == best[key] else None for key, usd in worst.items()}


def add_files(p, sites, sold, calls, pais, tests):
    def times(day, start, end):
        start, end = (f"{day} {at // 60:02}:{at % 60:02}" for at in (start, end))
        return {"start": start, "end": end}

    for site in sites:
        p.site(
            site.name,
            year=2026,
            place={"zone": site.zone, "loss_factor": site.loss},
            terms={"provider": site.provider, "registration_id": site.registration},
            product=site.product,
            plc_kw=site.plc,
            firm_service_level_kw=site.level,
            winter_peak_load_kw=site.winter_peak,
        )
        for day in sorted({day for day, _ in site.loads}):
            p.meter(site.name, lambda hour, s=site, d=day: s.loads[d, hour.hour], day)
    for (provider, zone, product), ucap in sold.items():
        p.commit(provider, ucap, zone=zone, product=product, price=PRICE)
    for day, zone, registration, *span in calls:
        row = {"event_id": f"S{day}", "kind": "emergency", "registration_id": registration}
        p.add("events", **row, zone=zone, **times(day, *span))
    for zone, start in tests.items():
        p.add(
            "events", event_id="ST", kind="test", zone=zone, **times(TEST_DAY, start, start + 120)
        )
    for day, zone, *span in pais:
        p.add("assessment_intervals", zone=zone, **times(day, *span))
    rates = {"non_performance_rate": RATE, "stop_loss": STOP_LOSS, "winter_weather_factor": WEATHER}
    for zone in CALLED_ZONES + TESTED_ZONES:
        p.add("capacity_parameters", delivery_year="2026/2027", zone=zone, elcc=ELCC, **rates)
