-- How often was each site called, and how much of what was expected did it deliver?
with calls as (
    select
        *,
        -- A forfeited day is billed as nothing delivered, which says nothing about the site.
        kind = 'economic' and forfeit_reason is not null as is_forfeited,
        -- An event that is elected as a test has a second row, which adds only its money.
        kind = 'test' and event_id like '% as test' as is_second_row,
        expected_kw > 0 and delivered_kw is not null and not (is_forfeited or is_second_row)
            as is_measured
    from marts.site_events
    where location_id is not null
)

select
    location_id,
    count(*) filter (not is_second_row) as call_count,
    count(*) filter (is_measured) as measured_count,
    count(*) filter (is_measured and under_delivery_kw <= 0) as met_count,
    count(*) filter (is_forfeited) as forfeited_count,
    round(sum(delivered_kw) filter (is_measured) / sum(expected_kw) filter (is_measured), 3)
        as delivered_share,
    sum(amount_usd) as amount_usd,
    sum(held_count) as held_count
from calls
group by location_id
order by delivered_share nulls last, location_id
