-- What did each business segment earn in each delivery year, net of charges?
select
    days.delivery_year,
    case
        when sites.location_id is null then '(no site)'
        else coalesce(locations.business_segment, '(not given)')
    end as business_segment,
    sum(sites.amount_usd) as amount_usd,
    count(*) - count(sites.amount_usd) as held_count
from marts.site_amounts as sites
left join marts.dim_days as days on sites.operating_date = days.operating_date
left join marts.location_periods as locations
    on
        sites.location_id = locations.location_id
        and sites.operating_date between locations.start_date and locations.end_date
group by all
order by all
