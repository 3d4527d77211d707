-- A resource's expected and actual MW in each interval (Manual 18, 8.6). It is expected to deliver
-- that day's committed UCAP / the UCAP factor, x the nominated value of its measured registrations
-- / that of all in force. (The share is an assumption.) That is not prorated for a part hour. With
-- no registration at all, it is expected to deliver everything whenever its zone is called.
-- (Another.) An interval that is no PAI is here only if it may be one, or if a non-curtailment rate
-- is given.

with measured as (
    select
        {{ resource() }},
        operating_date,
        interval_start_utc,
        is_pai,
        is_pai or doubt is not null as may_be_pai,
        min(doubt) as doubt,
        min(event_id) as event_id,
        min(lacks) as lacks,
        max(bonus_usd_per_mwh) as bonus_usd_per_mwh,
        {{ sum_kwh('nominated_kw') }} as nominated_kw,
        {{ sum_kwh('actual_kw') }} as actual_kw
    from {{ ref('int_capacity_measured_intervals') }}
    group by all
),

-- Where a PAI covers only some of those dispatched, the others take no part.
registered as (
    select
        {{ resource() }},
        operating_date,
        interval_start_utc,
        is_pai,
        min(doubt) over (partition by {{ resource() }}, interval_start_utc) as doubt,
        event_id,
        lacks,
        bonus_usd_per_mwh,
        nominated_kw,
        actual_kw
    from measured
    qualify row_number() over (
            partition by {{ resource() }}, interval_start_utc order by is_pai desc, may_be_pai desc
        ) = 1
),

calls as (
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

unregistered_hours as (
    select
        {{ resource('days') }},
        days.whole_zone,
        days.operating_date,
        calls.hour_start_utc,
        min(calls.event_id) as event_id,
        bit_or(calls.interval_bits) as interval_bits,
        bit_or(case when not calls.is_assessed then calls.interval_bits else 0 end)
            as unassessed_bits
    from {{ ref('int_capacity_commitment_days') }} as days
    anti join {{ ref('int_capacity_registered_days') }} as backed
        on {{ same_resource_day('days', 'backed') }}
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
    group by all
),

numbers as (
    select {{ each_integer(0, 11) }} as number
),

unregistered as (
    select
        {{ resource('hours') }},
        hours.operating_date,
        {{ add_minutes('hours.hour_start_utc', '5 * numbers.number') }} as interval_start_utc,
        coalesce(bool_or(assessed.is_pai), false) as is_pai,
        min(coalesce(assessed.feed_doubt, case
            when not {{ has_interval('hours.unassessed_bits', 'numbers.number') }}
                then assessed.event_doubt
        end)) as doubt,
        min(hours.event_id) as event_id,
        cast(null as string) as lacks,
        max(assessed.bonus_usd_per_mwh) as bonus_usd_per_mwh,
        cast(null as double) as nominated_kw,
        cast(0 as double) as actual_kw
    from unregistered_hours as hours
    cross join numbers
    cross join {{ ref('capacity_limits') }} as limits
    left join {{ ref('int_assessment_intervals') }} as assessed
        on
            hours.zone = assessed.sub_zone
            and {{ add_minutes('hours.hour_start_utc', '5 * numbers.number') }}
            = assessed.interval_start_utc
    where
        {{ has_interval('hours.interval_bits', 'numbers.number') }}
        and 5 * bit_count(hours.interval_bits) >= limits.counted_minutes
    group by {{ resource('hours') }}, hours.operating_date, hours.hour_start_utc, numbers.number
),

intervals as (
    select * from registered
    union all
    select * from unregistered
),

-- What a refused row called for is not known, and would be netted with the rest of that day.
refused_calls as (
    select
        locations.provider,
        locations.operating_date,
        min(locations.status) as refused_by
    from {{ ref('compliance_locations') }} as locations
    semi join {{ ref('stg_events') }} as events
        on locations.event_id = events.event_id and locations.status = events.refused_by
    where coalesce(locations.kind, '') <> 'test'
    group by locations.provider, locations.operating_date
),

days as (
    {{ stop_loss_days() }}
)

select
    'capacity' as program,
    {{ resource('intervals') }},
    days.delivery_year,
    intervals.operating_date,
    intervals.interval_start_utc,
    intervals.event_id,
    intervals.is_pai or intervals.doubt is not null as is_assessed,
    intervals.doubt,
    coalesce(
        days.pool_refused_by,
        in_force.doubt,
        refused_calls.refused_by,
        case when days.ucap_factor is null then 'missing_parameters' end
    ) as held_by,
    intervals.lacks,
    days.committed_ucap_mw / days.ucap_factor as committed_mw,
    case when in_force.doubt is null then days.committed_ucap_mw / days.ucap_factor end
    * coalesce(intervals.nominated_kw / nullif(in_force.nominated_kw, 0), 1) as expected_mw,
    days.pool_share * intervals.actual_kw / 1000 as actual_mw,
    case
        when intervals.is_pai or intervals.doubt is not null
            then {{ capacity_parameter('non_performance_usd_per_mwh') }}
        else {{ capacity_parameter('non_curtailment_usd_per_mwh') }}
    end as rate_usd_per_mwh,
    intervals.bonus_usd_per_mwh,
    {{ stop_loss('days') }} as stop_loss_usd
from intervals
inner join days on {{ same_resource_day('intervals', 'days') }}
left join {{ ref('int_capacity_registered_days') }} as in_force
    on {{ same_resource_day('intervals', 'in_force') }}
left join refused_calls
    on
        intervals.provider = refused_calls.provider
        and intervals.operating_date = refused_calls.operating_date
{{ join_capacity_parameters('days.delivery_year', 'days.whole_zone', 'days.zone') }}
where
    intervals.is_pai
    or intervals.doubt is not null
    or {{ capacity_parameter('non_curtailment_usd_per_mwh') }} is not null
