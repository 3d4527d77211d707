-- A registration's weather factors (Manual 11, 10.4.2). Like its baseline, they are for the sum of
-- its locations. Supplied ranges stand over its single factor, and both over a fit. A source that
-- cannot be used says why in `blocked_by`, and does not give way to the next.

with supplied as (
    {{ current_rows('wsa_factors', ['registration_id', 'from_temperature_f']) }}
),

spans as (
    select * from {{ ref('int_registration_spans') }}
),

ranges as (
    select
        spans.subject_id,
        1 as priority,
        'wsa_factors' as source,
        supplied.from_temperature_f,
        supplied.to_temperature_f,
        supplied.kw_per_degree_f,
        cast(null as double) as r_squared,
        supplied.refused_by as blocked_by
    from supplied
    inner join spans on supplied.registration_id = spans.registration_id
    union all
    select
        subject_id,
        2 as priority,
        'registrations' as source,
        cast(null as double) as from_temperature_f,
        cast(null as double) as to_temperature_f,
        min(wsa_kw_per_degree_f) as kw_per_degree_f,
        cast(null as double) as r_squared,
        case when count(distinct wsa_kw_per_degree_f) > 1 then 'wsa_factors_differ' end
            as blocked_by
    from {{ ref('int_registration_locations') }}
    where wsa_kw_per_degree_f is not null
    group by subject_id
    union all
    select
        spans.subject_id,
        3 as priority,
        'wsa_fits' as source,
        fitted.from_temperature_f,
        fitted.to_temperature_f,
        fitted.kw_per_degree_f,
        fitted.r_squared,
        cast(null as string) as blocked_by
    from {{ source('computed', 'wsa_fitted_ranges') }} as fitted
    inner join spans on fitted.registration_id = spans.registration_id
)

select
    *,
    priority = min(priority) over (partition by subject_id) as is_used
from ranges
