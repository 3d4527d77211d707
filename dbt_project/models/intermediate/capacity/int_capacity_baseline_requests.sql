-- A GLD location's comparison load is a baseline of its own load, one for all of a day's measured
-- hours. Tariff 8.9 names the methods and leaves them to Manual 19, so the match is an assumption.
-- An event that runs past midnight keeps the adjustment hours before its start.

with default_method as (
    select min(cbl_method) as cbl_method
    from {{ ref('standard_cbl_methods') }}
    where is_default
),

hours as (
    select
        hours.registration_id,
        hours.location_id,
        hours.operating_date,
        hours.hour_start_utc,
        case hours.comparison_method
            when 'customer_baseline' then default_method.cbl_method
            when 'same_day' then 'same_day'
            when 'comparable_day' then 'match_day'
            when 'regression' then 'three_day_wsa'
        end as cbl_method,
        min(case when hours.kind <> 'economic' then hours.hour_start_utc end) over (
            partition by hours.kind, hours.reference, hours.registration_id, hours.location_id
        ) as event_start_utc
    from {{ ref('int_capacity_hours') }} as hours
    cross join default_method
    where hours.measurement = 'gld'
)

select
    'capacity' as purpose,
    registration_id as reference,
    {{ location_subject('location_id') }} as subject_id,
    operating_date,
    cbl_method,
    hour_start_utc,
    min(event_start_utc) as adjust_before_utc
from hours
where cbl_method is not null
group by registration_id, location_id, operating_date, cbl_method, hour_start_utc
