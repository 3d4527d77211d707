-- How will each nominated location's peak load contribution change next delivery year?
select distinct
    next_year.location_id,
    next_year.delivery_year,
    next_year.status,
    nominations.plc_kw as nominated_plc_kw,
    round(next_year.plc_kw, 1) as next_plc_kw,
    round(next_year.plc_kw - nominations.plc_kw, 1) as change_kw
from marts.peak_load_contributions as next_year
inner join marts.capacity_nominations as nominations
    on
        next_year.location_id = nominations.location_id
        and cast(next_year.summer as string) = left(nominations.delivery_year, 4)
order by change_kw, next_year.location_id
