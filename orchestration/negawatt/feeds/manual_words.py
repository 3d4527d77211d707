"""What PJM's manuals call each code. A file may use either.

Case and punctuation never matter, so `Capacity Performance` needs no entry.
"""

from negawatt.feeds.declaration import Column, Kind

_BY_COLUMN: dict[str, dict[str, tuple[str, ...]]] = {
    "program": {
        "economic": ("Economic Load Response", "Economic (Energy, SR, DASR, Reg)"),
        "emergency_full": (
            *("Full Emergency", "Full Emergency Load Response"),
            "Emergency Full (Capacity and Energy)",
        ),
        "full": ("Full Program", "Full Program Option"),
        "capacity_only": ("Capacity Only Option",),
        "emergency_energy_only": ("Energy Only Option", "Energy Only Program"),
        "pre_emergency_full": ("Full Pre-Emergency", "Pre-Emergency Full (Capacity and Energy)"),
    },
    "cbl_method": {
        "three_day": ("3 Day Types", "3 DayTypes"),
        "three_day_saa": (
            *("3 Day Types with SAA", "3 Day Type with SAA"),
            "3 Day Types with SAA (Tariff Default)",
        ),
        "three_day_wsa": ("3 Day Types with WSA",),
        "seven_day": ("7 Day Types", "7 DayTypes"),
        "seven_day_saa": ("7 Day Types with SAA",),
        "mbl": ("Max Base Load", "MBL (Max Base Load)"),
    },
    "measurement": {
        "fsl": ("Firm Service Level",),
        "gld": ("Guaranteed Load Drop",),
        "dlc": ("Direct Load Control",),
    },
    "comparison_method": {"customer_baseline": ("CBL",), "regression": ("Regression Analysis",)},
    "product": {
        "capacity_performance": ("CP", "Capacity Performance DR"),
        "summer_period": ("Summer-Period DR",),
        "limited": ("Limited DR",),
        "extended_summer": ("Extended Summer DR",),
        "annual": ("Annual DR",),
    },
    "auction": {
        "bra": ("Base Residual Auction",),
        "first_ia": ("First Incremental Auction",),
        "second_ia": ("Second Incremental Auction",),
        "third_ia": ("Third Incremental Auction",),
    },
    "market": {"da": ("Day-Ahead",), "rt": ("Real-Time",)},
    "kind": {"max_emergency": ("Maximum Emergency", "Maximum Generation Emergency")},
    "generator_type": {
        "combustion_turbine": ("Combustion Turbines",),
        "steam_engine": ("Steam Engines",),
        "cogeneration": ("Cogeneration units",),
    },
}


def manual_words(column: Column) -> dict[str, tuple[str, ...]]:
    """For each code that has other names, those names. A column has them in every feed."""
    return _BY_COLUMN.get(column.name, {}) if column.kind is Kind.CODE else {}
