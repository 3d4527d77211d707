"""The chart of an economic day: its load, its baseline and the days that it rests on."""

from datetime import date
from itertools import groupby

from markupsafe import Markup

from negawatt.database import Connection
from negawatt.reports.charts import Series, Shade, line_chart
from negawatt.reports.explanation import Explanation, Rows

# For drawing only. An hour that any location lacks is a gap, and the autumn's repeated hour is
# drawn half a step after the first.
_LOADS = """
    with members as (
        select location_id, load_scale from marts.cbl_locations
        where registration_id = $1 and $2 between start_date and end_date
    )
    select
        operating_date, hour_start_utc,
        hour_ending + 0.5 * (row_number() over same_hour - 1) as position,
        if(count(*) = (select count(*) from members), sum(greatest(kwh, 0) * load_scale), null)
    from marts.meter_hours join members using (location_id)
    where list_contains($3, operating_date)
    group by operating_date, hour_start_utc, hour_ending
    window same_hour as (partition by operating_date, hour_ending order by hour_start_utc)
"""


def baseline_chart(connection: Connection, day: Explanation) -> Markup:
    days = [*day.used_days, day.day]
    loads: dict[date, dict[float, float | None]] = {one: {} for one in days}
    positions = {}
    for read_on, hour, position, kwh in connection.execute(
        _LOADS, [day.registration_id, day.day, days]
    ).fetchall():
        loads[read_on][float(position)] = kwh
        if read_on == day.day:
            positions[hour] = float(position)

    def line(values: dict[float, float | None]) -> list[tuple[float, float | None]]:
        return sorted((dict.fromkeys(range(1, 25)) | values).items())

    def of_day(rows: Rows, name: str) -> list[tuple[float, float | None]]:
        drawn = (row for row in rows if row["hour_start_utc"] in positions)
        return line({positions[row["hour_start_utc"]]: row[name] for row in drawn})

    series = [Series("Metered", line(loads[day.day]))]
    if day.hours[0]["status"] == "ok":
        series.append(Series("Baseline (CBL)", of_day(day.hours, "cbl_kwh")))
    if any(row["adjustment_kwh"] for row in day.hours):
        unadjusted = of_day(day.read_hours, "unadjusted_cbl_kwh")
        series.append(Series("Before adjustment", unadjusted, "dashed"))
    basis = [Series("Basis days", line(loads[used]), "faint") for used in day.used_days]
    endings = sorted({row["hour_ending"] for row in day.hours})
    runs = [list(run) for _, run in groupby(endings, lambda ending: ending - endings.index(ending))]
    return line_chart(
        basis + series,
        x_title="Hour ending",
        y_title="kWh",
        shades=[Shade(run[0] - 0.5, run[-1] + 0.5, "Event") for run in runs],
        x_ticks={ending: str(ending) for ending in range(1, 25)},
    )
