-- Which resources deliver what they are dispatched for, and which leave the 20% band most?
select
    resource_id,
    count(*) as hour_count,
    round(sum(dispatched_mw), 3) as dispatched_mwh,
    round(sum(delivered_mwh), 3) as delivered_mwh,
    round(sum(delivered_mwh) / sum(dispatched_mw), 3) as delivered_share,
    count(*) filter (not is_in_band) as hours_out_of_band
from marts.economic_settlement_hours
where delivered_mwh is not null
group by resource_id
order by delivered_share, resource_id
