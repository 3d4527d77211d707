"""What a provider agrees with PJM about baselines: methods, weather factors and stations."""

from negawatt.feeds.declaration import Column, Feed, Kind

_REGISTRATION = Column("registration_id", Kind.TEXT, "The registration.", "R1")


def _option(name: str, kind: Kind, description: str, example: str = "") -> Column:
    return Column(name, kind, description, example, optional=True)


CBL_METHODS = Feed(
    "cbl_methods",
    "Agreed alternative baseline methods. The mart `cbl_methods` shows the standard rows.",
    (
        Column("cbl_method", Kind.CODE, "A name that no standard method has.", "high_5_of_10"),
        _option(
            "form",
            Kind.CODE,
            "`recent_days` (if blank), `daily_minimum`, `closest_days` or `event_day`.",
        ),
        _option("calculation", Kind.CODE, "`average` (if blank) or `median` of the days used."),
        _option("day_types", Kind.INTEGER, "3, 7, or 1 if any day stands in for any other.", "3"),
        _option("weekday_basis_days", Kind.INTEGER, "Basis days of a weekday.", "10"),
        _option("weekend_basis_days", Kind.INTEGER, "Basis days of a weekend or holiday.", "6"),
        _option("window_days", Kind.INTEGER, "Calendar days to choose them from.", "60"),
        _option("start_days_prior", Kind.INTEGER, "2 skips the type's latest day; 1 if blank."),
        _option("exclude_curtailment_days", Kind.BOOLEAN, "True if blank."),
        _option("exclude_clock_change_days", Kind.BOOLEAN, "True if blank."),
        _option(
            "low_usage_threshold",
            Kind.NUMBER,
            "The share of the basis days' mean usage under which a day gives way; 0 if blank.",
            "0.25",
        ),
        _option("drop_lowest_days", Kind.INTEGER, "Basis days dropped; 0 if blank.", "5"),
        _option(
            "fill_with",
            Kind.CODE,
            "The curtailment days that fill a short basis: `highest`, `recent`, `none` (if blank).",
            "highest",
        ),
        _option("adjustment", Kind.CODE, "`saa`, `wsa` or `none` (if blank).", "saa"),
        _option("allow_negative_adjustment", Kind.BOOLEAN, "True if blank."),
        _option("adjustment_start_hours", Kind.INTEGER, "`saa`: hours before the event.", "4"),
        _option("adjustment_hours", Kind.INTEGER, "`saa`: how many hours it compares.", "3"),
        _option("minimum_hours", Kind.INTEGER, "`daily_minimum`: a short event is widened to it."),
        _option("hours_before", Kind.INTEGER, "`event_day`: hours taken before the event."),
        _option("hours_after", Kind.INTEGER, "`event_day`: hours taken after the event."),
        _option(
            "hours_skipped",
            Kind.INTEGER,
            "`event_day` and `closest_days`: hours left out on each side of the event; 0 if blank.",
        ),
    ),
    key=("cbl_method",),
    is_list=True,
)

CBL_PROPOSALS = Feed(
    "cbl_proposals",
    "Alternative baselines proposed to PJM, or by it.",
    (
        _REGISTRATION,
        Column("proposed_on", Kind.DATE, "When the other party received it.", "2025-05-01"),
        Column("cbl_method", Kind.CODE, "The method proposed or, once decided, chosen.", "mbl"),
        _option("decided_on", Kind.DATE, "When it was agreed, or set by PJM."),
    ),
    key=("registration_id", "proposed_on"),
    is_list=True,
)

WEATHER_STATIONS = Feed(
    "weather_stations",
    "Zones that Manual 11's table of weather stations lacks, or whose station has changed.",
    (
        Column("zone", Kind.UPPER, "The transmission zone.", "ATSI"),
        Column("station", Kind.UPPER, "Its station, as the weather feed names it.", "CAK"),
    ),
    key=("zone",),
    is_list=True,
)

WSA_FACTORS = Feed(
    "wsa_factors",
    "Weather factors with set points: one row for each range of temperature.",
    (
        _REGISTRATION,
        _option("from_temperature_f", Kind.NUMBER, "The lower set point; none if blank.", "70"),
        _option("to_temperature_f", Kind.NUMBER, "The upper set point; none if blank.", "95"),
        Column("kw_per_degree_f", Kind.NUMBER, "The slope of the registration's load.", "12.5"),
    ),
    key=("registration_id", "from_temperature_f"),
    replace_by=("registration_id",),
    is_list=True,
)

WSA_FITS = Feed(
    "wsa_fits",
    "Registrations whose weather factors are fitted from their readings.",
    (
        _REGISTRATION,
        Column("start_date", Kind.DATE, "The first day of readings to fit.", "2023-06-01"),
        Column(
            "end_date", Kind.DATE, "The last, so that new readings move no factor.", "2025-05-31"
        ),
        _option(
            "day_types",
            Kind.CODE,
            "Any of `weekday` (if blank), `saturday` and `sunday_holiday`, separated by spaces.",
        ),
        _option("first_hour_ending", Kind.INTEGER, "The first hour of each day; 1 if blank.", "9"),
        _option("last_hour_ending", Kind.INTEGER, "The last hour of each day; 24 if blank.", "18"),
        _option("ranges", Kind.INTEGER, "Lines to fit, 1 (if blank) to 4, finding set points."),
        _option("set_points_f", Kind.TEXT, "Or the inner set points, such as `55 72`."),
    ),
    key=("registration_id",),
    is_list=True,
)

FEEDS = (CBL_METHODS, CBL_PROPOSALS, WEATHER_STATIONS, WSA_FACTORS, WSA_FITS)
