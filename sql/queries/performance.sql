-- Which resources deliver what they are dispatched for, and which leave the 20% band most?
select
    hours.resource_id,
    count(*) as hour_count,
    round(sum(hours.dispatched_mw), 3) as dispatched_mwh,
    round(sum(hours.delivered_mwh), 3) as delivered_mwh,
    round(sum(hours.delivered_mwh) / sum(hours.dispatched_mw), 3) as delivered_share,
    count(*) filter (not hours.is_in_band) as hours_out_of_band
from marts.economic_settlement_hours as hours
inner join marts.economic_settlement_days as days
    on hours.resource_id = days.resource_id and hours.operating_date = days.operating_date
-- A forfeited day is billed as nothing delivered, whatever was shed, so it is left out.
where hours.delivered_mwh is not null and days.forfeit_reason is null
group by hours.resource_id
order by delivered_share, hours.resource_id
