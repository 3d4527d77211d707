"""Nominates the shed load as a guaranteed drop, and values it at each year's posted price."""

from datetime import date
from typing import Any

from negawatt.assessment import readings
from negawatt.assessment.files import Download, write_feed
from negawatt.assessment.portfolio import AS_METERED, NOMINATED, PROVIDER
from negawatt.assessment.terms import Terms, seed
from negawatt.common.database import Connection, records, scalar
from negawatt.workspace import Workspace

Row = dict[str, Any]

_PRODUCT = "capacity_performance"
# The site's figure is the sum of its locations', in the latest year in which each has one.
_LATEST = """
    select {year}, fsum({kw}) from {table} where list_contains($1, location_id)
    group by {year} having count({kw}) = len($1) order by {year} desc limit 1
"""
_IS_WINTER_DOUBTED = """
    select count(*) > 0 from raw.posted_peaks
    join intermediate.int_calendar_hours using (hour_start_utc)
    join doubted_days using (operating_date), seeds.capacity_limits
    where month(operating_date) not between winter_last_month + 1 and winter_first_month - 1
"""
# A year's commitment must be backed in both seasons, so the lesser of the two can be sold.
_YEARS = """
    select delivery_year,
        case
            when is_held or nominated_kw is null then status
            when auction_usd_per_mw_day is null then 'missing_price'
            when ucap_kw is null then 'missing_parameters'
            else 'estimated'
        end as status,
        round(least(nominated_kw, winter_nominated_kw), 6) as nominated_kw,
        round(least(ucap_kw, winter_ucap_kw), 6) as ucap_kw,
        auction_usd_per_mw_day, year_days as days
    from marts.capacity_nominations
    join (from staging.stg_capacity_parameters where zone = ?) using (delivery_year)
"""
_VALUED_YEARS = f"""
    select * from ({_YEARS}) left join (
        select delivery_year, sum(daily_credit_usd) as value_usd
        from intermediate.int_capacity_commitment_days group by delivery_year
    ) using (delivery_year)
    order by delivery_year
"""


def posted_years() -> range:
    starts = [int(row["delivery_year"][:4]) for row in seed("posted_parameters")]
    return range(min(starts), max(starts) + 1)


def _nomination(location_id: str, year: int, **terms: object) -> Row:
    return {
        "registration_id": NOMINATED,
        "location_id": location_id,
        "delivery_year": f"{year}/{year + 1}",
        "product": _PRODUCT,
        "measurement": "gld",
        "plc_kw": None,
    } | terms


def ask_for_winter_peaks(workspace: Workspace, download: Download, first: int, last: int) -> None:
    """A winter peak load is worked out only for a nomination of the year that it is for."""
    ahead = int(seed("capacity_limits")[0]["winter_years_back"])
    years = range(first - 1 + ahead, last + 1 + ahead)
    rows = (_nomination(name, year) for name in download.locations for year in years)
    write_feed(workspace, "nominations", rows)


def peaks(connection: Connection, terms: Terms, download: Download) -> Row:
    """The PLC and the winter peak load, or for each that cannot be had, what stands in for it."""

    def latest(table: str, year: str, kw: str) -> tuple[Any, Any]:
        sql = _LATEST.format(table=table, year=year, kw=kw)
        return connection.execute(sql, [download.locations]).fetchone() or (None, None)

    summer, plc_kw = latest("marts.peak_load_contributions", "summer", "plc_kw")
    _, winter_kw = latest("intermediate.int_winter_peak_loads", "start_year", "winter_peak_load_kw")
    winter_kw = None if scalar(connection, _IS_WINTER_DOUBTED) else winter_kw
    plc_kw = plc_kw if terms.plc_kw is None else terms.plc_kw
    afternoon_kw, has_summer = readings.afternoon_load(connection)
    figures = {
        "plc_kw": plc_kw,
        "plc_stand_in_kw": afternoon_kw * terms.loss_factor_used if plc_kw is None else None,
        "winter_peak_kw": winter_kw,
        "winter_stand_in_kw": readings.winter_load(connection) if winter_kw is None else None,
    }
    rounded = {name: kw and round(kw, 6) for name, kw in figures.items()}
    return rounded | {"plc_summer": summer, "has_summer_readings": has_summer}


def nominate(workspace: Workspace, terms: Terms, found: Row) -> None:
    def either(*names: str) -> str | None:
        return next((f"{found[name]:f}" for name in names if found[name] is not None), None)

    offer = {
        "guaranteed_drop_kw": f"{terms.shed_kw:f}",
        "plc_kw": either("plc_kw", "plc_stand_in_kw"),
        "winter_peak_load_kw": either("winter_peak_kw", "winter_stand_in_kw"),
    }
    rows = [_nomination(AS_METERED, year, **offer) for year in posted_years()]
    write_feed(workspace, "nominations", rows)
    factor = {"zone": "RTO", "winter_weather_factor": 1}
    factors = ({"delivery_year": row["delivery_year"]} | factor for row in rows)
    write_feed(workspace, "capacity_parameters", factors)


def sell(connection: Connection, workspace: Workspace, terms: Terms) -> None:
    """Clears the nomination in each base auction whose price and factors are posted."""
    sold = {"provider": PROVIDER, "zone": terms.zone.area, "product": _PRODUCT, "auction": "bra"}
    rows = (
        sold
        | {"delivery_year": year["delivery_year"], "price": year["auction_usd_per_mw_day"]}
        | {"ucap_mw": f"{year['ucap_kw'] / 1000:.9f}"}
        for year in records(connection, _YEARS, [terms.zone.area])
        if year["status"] == "estimated"
    )
    write_feed(workspace, "capacity_commitments", rows)


def results(connection: Connection, terms: Terms, found: Row, last_date: date) -> Row:
    """The headline is the year that the readings' last summer sets the PLC for, if its figures
    are posted, and otherwise the latest year whose are."""
    years = records(connection, _VALUED_YEARS, [terms.zone.area])
    summer = found["plc_summer"] or last_date.year - (last_date.month < 6)
    own = f"{summer + 1}/{summer + 2}"
    valued = {row["delivery_year"]: row for row in years if row["status"] == "estimated"}
    headline = valued.get(own) or (valued[max(valued)] if valued else years[0])
    return headline | found | {"readings_delivery_year": own, "years": years}
