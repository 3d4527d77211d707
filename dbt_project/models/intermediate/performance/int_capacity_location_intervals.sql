-- What each location delivered in each interval in which it is measured (Manual 18, 8.6). It is
-- dispatched in the intervals that lie wholly within a call (an assumption), once however many
-- calls overlap. It is measured if dispatched for 30 minutes of that clock hour, within
-- availability and on no outage. An hour's reduction is spread over the intervals dispatched in it;
-- a location with five-minute readings uses the interval's own load. A test, or an event that is
-- elected as one, is measured in the same way (8.7), and has rows of its own with a `test_id`.
-- `actual_kw` is 0 where the hour `lacks` something; the next model decides whether that stands.
-- `cut_kw` is the location's part of what its registration's cap cuts off, which is taken from
-- those that were over their own. (An assumption.)

with hours_called as (
    select
        hours.*,
        reductions.status,
        reductions.comparison_kw,
        reductions.reduction_kw,
        reductions.most_kw
    from {{ ref('int_capacity_event_hours') }} as hours
    left join {{ ref('int_capacity_reductions') }} as reductions
        on {{ is_reduction_of('reductions', 'hours') }}
    cross join {{ source('run', 'as_of') }} as run
    where
        hours.assessment in ('assessed', 'missing_nomination')
        and hours.operating_date <= run.as_of_date
),

calls as (
    select
        *,
        cast(null as string) as test_id
    from hours_called
    where kind <> 'test'
    union all
    select
        *,
        event_id as test_id
    from hours_called
    where kind = 'test' or is_elected_test
),

dispatched as (
    select
        subject_id,
        location_id,
        delivery_year,
        operating_date,
        hour_start_utc,
        test_id,
        bit_or(interval_bits) as interval_bits,
        bit_or(sure_bits) as sure_bits,
        bit_or(unassessed_bits) as unassessed_bits,
        coalesce(min(case when coalesce(is_assessed, true) then event_id end), min(event_id))
            as event_id,
        min(nullif(status, 'ok')) as hour_lacks,
        max(comparison_kw) as comparison_kw,
        max(reduction_kw) as reduction_kw,
        max(most_kw) as most_kw
    from calls
    group by subject_id, location_id, delivery_year, operating_date, hour_start_utc, test_id
),

{% set is_winter = is_capacity_winter('dispatched.operating_date') %}
hours as (
    select
        dispatched.*,
        {{ resource('sites') }},
        sites.registration_id,
        sites.whole_zone,
        sites.sub_zone,
        sites.reserve_area,
        sites.measurement,
        sites.loss_factor,
        sites.sample_weight,
        sites.has_winter_data,
        sites.nominated_kw as summer_nominated_kw,
        {{ capacity_parameter('non_curtailment_usd_per_mwh') }} is not null
            as has_non_curtailment_rate,
        bit_count(dispatched.interval_bits) as interval_count,
        5 * bit_count(dispatched.sure_bits) >= limits.counted_minutes as is_surely_counted,
        greatest(bit_count(dispatched.sure_bits), limits.counted_minutes / 5) as fewest_intervals,
        case when {{ is_winter }} then sites.winter_nominated_kw else sites.nominated_kw end
            as nominated_kw,
        case when {{ is_winter }} then sites.winter_peak_kw else sites.plc_kw end as peak_kw,
        sites.sample_weight * case
            when {{ is_winter }} then sites.winter_peak_kw / sites.loss_factor
            else sites.plc_kw
        end as cap_kw
    from dispatched
    inner join {{ ref('int_performance_sites') }} as sites
        on
            dispatched.subject_id = sites.subject_id
            and dispatched.location_id = sites.location_id
            and dispatched.operating_date between sites.start_date and sites.end_date
    cross join {{ ref('capacity_limits') }} as limits
    {{ join_capacity_parameters('sites.delivery_year', 'sites.whole_zone', 'sites.zone') }}
    where 5 * bit_count(dispatched.interval_bits) >= limits.counted_minutes
),

short_readings as (
    {{ five_minute_loads('hours') }}
),

numbers as (
    select {{ each_integer(0, 11) }} as number
),

intervals as (
    select
        hours.*,
        {{ add_minutes('hours.hour_start_utc', '5 * numbers.number') }} as interval_start_utc,
        {{ has_interval('hours.unassessed_bits', 'numbers.number') }} as is_said_unassessed,
        hours.is_surely_counted and {{ has_interval('hours.sure_bits', 'numbers.number') }}
            as is_surely_called
    from hours
    cross join numbers
    where {{ has_interval('hours.interval_bits', 'numbers.number') }}
),

measured as (
    select
        intervals.*,
        assessed.is_pai is not null and assessed.is_pai and not intervals.is_said_unassessed
            as is_pai,
        {{ pai_doubt('assessed', 'intervals.is_said_unassessed') }} as pai_doubt,
        assessed.bonus_usd_per_mwh,
        readings.load_kw,
        -- An interval that has its own reading does not need the rest of its hour.
        case
            when
                readings.load_kw is null
                or (intervals.measurement = 'gld' and intervals.comparison_kw is null)
                then intervals.hour_lacks
            else nullif(intervals.hour_lacks, 'missing_meter_data')
        end as lacks
    from intervals
    left join {{ ref('int_assessment_intervals') }} as assessed
        on
            {{ is_assessed_place('intervals', 'assessed') }}
            and intervals.interval_start_utc = assessed.interval_start_utc
            and intervals.test_id is null
    left join short_readings as readings
        on
            intervals.location_id = readings.location_id
            and intervals.interval_start_utc = readings.interval_start_utc
),

delivered as (
    select
        {{ resource() }},
        delivery_year,
        registration_id,
        location_id,
        operating_date,
        hour_start_utc,
        interval_start_utc,
        test_id,
        is_pai,
        pai_doubt,
        is_surely_called,
        event_id,
        lacks,
        bonus_usd_per_mwh,
        has_winter_data,
        nominated_kw,
        summer_nominated_kw,
        load_kw,
        reduction_kw,
        interval_count,
        fewest_intervals,
        case
            when lacks is not null then 0
            when load_kw is null then reduction_kw * 12 / interval_count
            -- Only a guaranteed drop has a comparison load; `least` passes over its absence.
            else sample_weight * greatest(least(
                    peak_kw - load_kw * loss_factor, (comparison_kw - load_kw) * loss_factor
                ), 0)
        end as actual_kw,
        most_kw * 12 / interval_count as most_kw,
        cap_kw
    from measured
    where is_pai or pai_doubt is not null or has_non_curtailment_rate or test_id is not null
),

{% set same_interval = 'provider, zone, registration_id, test_id, interval_start_utc' %}
over_cap as (
    select
        *,
        greatest(actual_kw - cap_kw, 0) as over_kw,
        {{ exact_sum_over('actual_kw - cap_kw', 'partition by ' ~ same_interval) }} as net_over_kw
    from delivered
)

select
    *,
    greatest(net_over_kw, 0) * {{ capability_share('over_kw', same_interval) }} as cut_kw
from over_cap
