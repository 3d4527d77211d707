-- The comparison loads that are baselines of a GLD location's own load, one for all of a day's
-- measured hours (Manual 19, Attachment A). `customer_baseline` takes the method of the location's
-- economic registration, else the default; `regression` the weather-adjusted one. (Assumptions.)
-- An event that runs past midnight keeps the adjustment hours before its start.

with default_method as (
    select min(cbl_method) as cbl_method
    from {{ ref('standard_cbl_methods') }}
    where is_default
),

measured as (
    select * from {{ ref('int_capacity_hours') }}
    where measurement = 'gld' and comparison_method in ('customer_baseline', 'regression')
),

economic as (
    select
        measured.location_id,
        measured.operating_date,
        min(spans.cbl_method) as cbl_method
    from measured
    inner join {{ ref('int_registration_locations') }} as members
        on
            measured.location_id = members.location_id
            and measured.operating_date between members.start_date and members.end_date
    inner join {{ ref('int_registration_spans') }} as spans on members.subject_id = spans.subject_id
    where spans.sells_economic_energy and {{ backs_capacity('spans.status') }}
    group by measured.location_id, measured.operating_date
),

hours as (
    select
        measured.registration_id,
        measured.location_id,
        measured.operating_date,
        measured.hour_start_utc,
        case
            when measured.comparison_method = 'regression' then 'three_day_wsa'
            else coalesce(economic.cbl_method, default_method.cbl_method)
        end as cbl_method,
        min(case when measured.kind <> 'economic' then measured.hour_start_utc end) over (
            partition by
                measured.kind, measured.reference, measured.registration_id, measured.location_id
        ) as event_start_utc
    from measured
    cross join default_method
    left join economic
        on
            measured.location_id = economic.location_id
            and measured.operating_date = economic.operating_date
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
group by registration_id, location_id, operating_date, cbl_method, hour_start_utc
