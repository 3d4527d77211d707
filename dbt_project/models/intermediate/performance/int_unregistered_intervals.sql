-- A resource with no registration at all is expected to deliver everything whenever its zone is
-- called (Manual 18, 8.6; an assumption). These are the intervals in which it would be measured.

with calls as (
    select
        hours.*,
        days.day_type,
        days.delivery_start_year,
        {{ interval_bits('hour_start_utc', 'called_from_utc', 'called_until_utc') }}
            as interval_bits
    from {{ ref('int_event_hours') }} as hours
    inner join {{ ref('int_calendar_days') }} as days on hours.operating_date = days.operating_date
    cross join {{ source('run', 'as_of') }} as run
    where
        hours.kind in ('emergency', 'pre_emergency')
        and hours.registration_id is null
        and hours.operating_date <= run.as_of_date
),

hours as (
    select
        days.provider,
        days.zone,
        days.whole_zone,
        days.zone as sub_zone,
        cast(null as string) as reserve_area,
        days.operating_date,
        calls.hour_start_utc,
        min(calls.event_id) as event_id,
        bit_or(calls.interval_bits) as interval_bits,
        bit_or(case when not calls.is_assessed then calls.interval_bits else 0 end)
            as unassessed_bits
    from {{ ref('int_capacity_commitment_days') }} as days
    anti join {{ ref('int_performance_sites') }} as sites
        on
            days.provider = sites.provider
            and days.zone = sites.zone
            and days.operating_date between sites.start_date and sites.end_date
    inner join calls
        on
            days.operating_date = calls.operating_date
            and calls.zone in (days.zone, days.whole_zone)
            and days.product = coalesce(calls.product, days.product)
    inner join {{ ref('capacity_products') }} as windows
        on days.product = windows.product and {{ is_in_window('calls', 'windows') }}
    where
        {{ is_performance_product('days.product') }}
        and coalesce(days.committed_ucap_mw > 0, true)
    group by days.provider, days.zone, days.whole_zone, days.operating_date, calls.hour_start_utc
),

numbers as (
    select {{ each_integer(0, 11) }} as number
)

{% set start = add_minutes('hours.hour_start_utc', '5 * numbers.number') %}
{% set is_said_unassessed = has_interval('hours.unassessed_bits', 'numbers.number') %}
select
    hours.provider,
    hours.zone,
    hours.operating_date,
    {{ start }} as interval_start_utc,
    hours.event_id,
    coalesce(assessed.is_pai, false) and not {{ is_said_unassessed }} as is_pai,
    {{ pai_doubt('assessed', is_said_unassessed) }} as pai_doubt,
    assessed.bonus_usd_per_mwh
from hours
cross join numbers
cross join {{ ref('capacity_limits') }} as limits
left join {{ ref('int_assessment_intervals') }} as assessed
    on {{ is_assessed_place('hours', 'assessed') }} and {{ start }} = assessed.interval_start_utc
where
    {{ has_interval('hours.interval_bits', 'numbers.number') }}
    and 5 * bit_count(hours.interval_bits) >= limits.counted_minutes
