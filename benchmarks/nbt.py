"""A month of the Net Benefits Test against an empty run: python -m benchmarks.nbt [UNITS]"""

import sys
import tempfile
from pathlib import Path

from benchmarks.measure import negawatt
from negawatt.common.database import connect, literal

_HOURS, _AS_OF = 744, ("--as-of", "2025-06-10")
_STYLE = "'%-m/%-d/%Y %-I:%M:%S %p'"


def _write_offers(path: Path, units: int) -> None:
    """Data Miner's 20-pair export. Units have 2 to 10 points, and no two hours are alike."""

    def pairs(name: str, value: str) -> str:
        return ", ".join(
            f"case when {n} <= 2 + unit % 9 then round({value.format(n)}, 2) end as {name}{n}"
            for n in range(1, 21)
        )

    with connect() as connection:
        connection.execute(f"""
            copy (
                select
                    strftime(utc, {_STYLE}) as bid_datetime_beginning_utc,
                    strftime(utc - interval 4 hours, {_STYLE}) as bid_datetime_beginning_ept,
                    md5(unit::varchar) as unit_code, unit % 2 = 0 as bid_slope_flag,
                    {pairs("mw", "size * {} / (2 + unit % 9)")},
                    {pairs("bid", "price * (1 + {} / 40)")},
                    round(size * 0.95, 1) as max_ecomax
                from (
                    select
                        unit, timestamp '2024-07-01 04:00' + to_hours(hour) as utc,
                        40 + hash(unit) % 200 as size,
                        (12 + exp(5.5 * unit / {units})) * (0.9 + hash(unit, hour) % 2000 / 1e4)
                            as price
                    from range({_HOURS}) as hours (hour), range({units}) as units (unit)
                )
            ) to {literal(path)}
        """)


def main(units: int = 1200) -> None:
    with tempfile.TemporaryDirectory(prefix="negawatt-benchmark-") as folder:
        warm, empty, full = (Path(folder, name) for name in ("warm", "empty", "full"))
        offers, fuel = full / "inbox" / "generator_offers", full / "inbox" / "fuel_prices"
        for path in (warm / "inbox", empty / "inbox", offers, fuel):
            path.mkdir(parents=True)
        _write_offers(offers / "energy_market_offers.csv", units)
        (fuel / "gas.csv").write_text(
            "series,kind,date,price\nhenry_hub,spot,2024-07-01,2.1\nhenry_hub,forward,2025-07-01,3\n"
        )
        negawatt("run", "-w", warm, *_AS_OF)  # parses the dbt project, once for each user
        floor = negawatt("run", "-w", empty, *_AS_OF)
        month = negawatt("nbt", "2025-07", "-w", full, *_AS_OF)
    print(f"{units:,} units x {_HOURS} hours: {month.seconds / floor.seconds:.2f} x an empty run")
    print(f"{month.seconds:.0f} s against {floor.seconds:.0f} s")
    print(f"Peak memory {month.peak_gb:.1f} GB against {floor.peak_gb:.1f} GB")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
