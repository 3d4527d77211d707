"""Choices in the Net Benefits Test."""

from negawatt.settings.declaration import Setting

SETTINGS = (
    Setting(
        "default_fuel",
        "gas",
        "The fuel of a generating unit that generator_fuels does not name.",
        choices=("gas", "oil", "coal", "none"),
    ),
    Setting(
        "nbt_fuel_share",
        0.85,
        "The share of a generator's offer that moves with the price of its fuel, 0 to 1.",
        minimum=0,
    ),
    Setting(
        "nbt_window_low",
        0.0,
        "The lowest price of the supply curve that the Net Benefits Test fits, $/MWh.",
        minimum=-1000,
    ),
    Setting(
        "nbt_window_high",
        300.0,
        "The highest price that it fits, $/MWh. The curve ends at $10,000.",
        minimum=0,
    ),
    Setting(
        "allow_provisional_nbt",
        False,
        "Settle on a threshold computed from a month that lacks days, if none is posted.",
    ),
)
