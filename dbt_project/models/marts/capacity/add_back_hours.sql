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
),

dated as (
    select
        prd.location_id,
        peaks.operating_date
    from prd
    inner join peaks on prd.hour_start_utc = peaks.hour_start_utc
),

held as (
    {{ first_add_back_holds('dated') }}
)

select
    location_id,
    hour_start_utc,
    operating_date,
    hour_ending,
    zone,
    source,
    registration_id,
    status,
    sample_weight,
    add_back_kw
from {{ ref('int_add_back_hours') }}
union all
select
    prd.location_id,
    prd.hour_start_utc,
    peaks.operating_date,
    peaks.hour_ending,
    locations.zone,
    'prd' as source,
    cast(null as string) as registration_id,
    coalesce(
        held.rule,
        prd.blocked_by,
        case when prd.add_back_kw is null then 'not_measured' else 'ok' end
    ) as status,
    cast(1 as double) as sample_weight,
    case when held.rule is null then prd.add_back_kw end as add_back_kw
from prd
inner join peaks on prd.hour_start_utc = peaks.hour_start_utc
left join held on prd.location_id = held.location_id and peaks.operating_date = held.operating_date
left join {{ ref('stg_location_periods') }} as locations
    on {{ location_on('locations', 'prd.location_id', 'peaks.operating_date') }}
anti join {{ ref('int_add_back_hours') }} as earlier
    on prd.location_id = earlier.location_id and prd.hour_start_utc = earlier.hour_start_utc
-- Registrations that overlap are both held.
qualify row_number() over (
        partition by prd.location_id, prd.hour_start_utc order by prd.blocked_by nulls last
    ) = 1
