-- PRD is also added back in the five peak hours (Manual 19, Attachment A), once they are known.

with peaks as (
    select
        'RTO' as zone,
        hour_start_utc,
        operating_date,
        hour_ending
    from {{ ref('coincident_peaks') }}
),

prd as (
    {{ prd_add_backs('peaks') }}
)

select * from {{ ref('int_add_back_hours') }}
union all
select
    prd.location_id,
    prd.hour_start_utc,
    peaks.operating_date,
    peaks.hour_ending,
    locations.zone,
    'prd' as source,
    cast(null as string) as registration_id,
    case when prd.add_back_kw is null then 'not_measured' else 'ok' end as status,
    cast(1 as double) as sample_weight,
    prd.add_back_kw
from prd
inner join peaks on prd.hour_start_utc = peaks.hour_start_utc
left join {{ ref('stg_location_periods') }} as locations
    on {{ location_on('locations', 'prd.location_id', 'peaks.operating_date') }}
anti join {{ ref('int_add_back_hours') }} as earlier
    on prd.location_id = earlier.location_id and prd.hour_start_utc = earlier.hour_start_utc
