"""Seeded portfolios, and their non-performance charges worked out interval by interval."""

import random
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal

ZONES, DAYS = ("PECO", "PPL", "BGE"), ("2025-07-22", "2025-08-05", "2026-01-13")
ELCC, WEATHER, RATE, STOP_LOSS = 0.76, 1.04, 1833.5, 1500


@dataclass
class Site:
    name: str
    provider: str
    zone: str
    registration: str
    plc: int
    winter_peak: int
    level: int
    loss: float
    loads: dict = field(default_factory=dict)

    def peak(self, is_winter):
        return self.winter_peak * WEATHER * self.loss if is_winter else self.plc

    def value(self, is_winter):
        return self.peak(is_winter) - self.level * self.loss

    def cap(self, is_winter):
        return self.winter_peak * WEATHER if is_winter else self.plc


def draw(seed):
    """Sites; UCAP by provider and zone; calls and PAIs, with times in minutes of the day."""
    rng, sites, sold, calls, pais = random.Random(seed), [], {}, [], []
    for provider in (f"seeded{number}" for number in range(4)):
        for zone in ZONES:
            own = []
            for number in range(5):
                name, registration = f"{provider}{zone}{number}", f"{provider}{zone}R{number // 2}"
                sizes = rng.randint(900, 3000), rng.randint(900, 3000), rng.randint(0, 400)
                own.append(Site(name, provider, zone, registration, *sizes, rng.choice([1, 1.07])))
            lowest = min(sum(site.value(season) for site in own) for season in (False, True))
            sold[provider, zone] = round(lowest * ELCC * rng.uniform(0.5, 0.98) / 1000, 3)
            sites += own
    for day in DAYS:
        for site in sites:
            for hour in range(24):
                site.loads[day, hour] = None if rng.random() < 0.03 else rng.randint(-100, 2400)
        for zone in ZONES:
            listed = sorted({site.registration for site in sites if site.zone == zone})
            for registration in (None, *rng.sample(listed, 4)):
                start = rng.randint(5 * 60, 19 * 60)
                calls.append((day, zone, registration, start, start + rng.randint(20, 280)))
        for zone in ("RTO", *ZONES[:2]):
            start = 5 * rng.randint(5 * 12, 14 * 12)
            pais.append((day, zone, start, start + 5 * rng.randint(40, 110)))
    return sites, sold, calls, pais


def _cents(usd):
    return Decimal(f"{usd:.8f}").quantize(Decimal("0.01"), ROUND_HALF_UP)


def _performance(sites, calls, day, minute):
    """A resource's measured share and actual MW, or None if nothing is measured."""
    is_winter, hour = day[5:7] == "01", minute // 60
    if hour not in (range(6, 21) if is_winter else range(10, 22)):
        return None
    measured_kw, actual_kw = 0, 0
    for registration in {site.registration for site in sites}:
        own = [site for site in sites if site.registration == registration]
        called = [
            c[3:] for c in calls if c[:2] == (day, own[0].zone) and c[2] in (None, registration)
        ]
        dispatched = [
            at
            for at in range(hour * 60, hour * 60 + 60, 5)
            if any(start <= at and at + 5 <= end for start, end in called)
        ]
        if minute not in dispatched or len(dispatched) < 6:
            continue
        reduction = sum(
            max(site.peak(is_winter) - max(site.loads[day, hour], 0) * site.loss, 0)
            for site in own
            if site.loads[day, hour] is not None
        )
        actual_kw += min(reduction * 12 / len(dispatched), sum(s.cap(is_winter) for s in own))
        measured_kw += sum(site.value(is_winter) for site in own)
    total_kw = sum(site.value(is_winter) for site in sites)
    return (measured_kw / total_kw, actual_kw / 1000) if measured_kw else None


def settle(sites, sold, calls, pais):
    """Shortfall MW, bonus MW and charge, by provider, zone, day and minute."""
    results, charged = {}, defaultdict(Decimal)
    for day, minute in ((day, minute) for day in DAYS for minute in range(0, 1440, 5)):
        gaps = defaultdict(dict)
        for (provider, zone), ucap in sold.items():
            if any(p[0] == day and p[1] in (zone, "RTO") and p[2] <= minute < p[3] for p in pais):
                own = [site for site in sites if (site.provider, site.zone) == (provider, zone)]
                if found := _performance(own, calls, day, minute):
                    gaps[provider][zone] = ucap / ELCC * found[0] - found[1]
        for provider, by_zone in gaps.items():
            net = sum(by_zone.values())
            same_side = sum(gap for gap in by_zone.values() if gap * net > 0)
            for zone, gap in by_zone.items():
                share = net * gap / same_side if gap * net > 0 else 0
                left = _cents(sold[provider, zone] * STOP_LOSS) - charged[provider, zone]
                charge = min(_cents(max(share, 0) * RATE / 12), left)
                charged[provider, zone] += charge
                results[provider, zone, day, minute] = (max(share, 0), max(-share, 0), charge)
    return results


def add_files(p, sites, sold, calls, pais):
    def times(day, start, end):
        start, end = (f"{day} {at // 60:02}:{at % 60:02}" for at in (start, end))
        return {"start": start, "end": end}

    for site in sites:
        p.site(
            site.name,
            place={"zone": site.zone, "loss_factor": site.loss, "capability_kw": 500},
            terms={"provider": site.provider, "registration_id": site.registration},
            product="capacity_performance",
            plc_kw=site.plc,
            firm_service_level_kw=site.level,
            winter_peak_load_kw=site.winter_peak,
        )
        for day in DAYS:
            p.meter(site.name, lambda hour, s=site, d=day: s.loads[d, hour.hour], day)
    for (provider, zone), ucap in sold.items():
        p.commit(provider, ucap, 2025, zone=zone)
    for number, (day, zone, registration, *span) in enumerate(calls):
        row = {"event_id": f"S{number}", "kind": "emergency", "registration_id": registration}
        p.add("events", **row, zone=zone, **times(day, *span))
    for day, zone, *span in pais:
        p.add("assessment_intervals", zone=zone, **times(day, *span))
    rates = {"non_performance_rate": RATE, "stop_loss": STOP_LOSS, "winter_weather_factor": WEATHER}
    p.add("capacity_parameters", delivery_year="2025/2026", zone="RTO", elcc=ELCC, **rates)
