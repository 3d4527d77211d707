-- What each location delivered in each interval in which it is measured (Manual 18, 8.6). It is
-- dispatched in the intervals that lie wholly within a call (an assumption), once however many
-- calls overlap. It is measured if dispatched for 30 minutes of that clock hour, within
-- availability and on no outage. An hour's reduction is spread over the intervals dispatched in it;
-- a location with five-minute readings uses the interval's own load. An hour that lacks data
-- delivers nothing (Manual 19, Attachment A).

with calls as (
    select
        hours.*,
        reductions.status,
        reductions.comparison_kw,
        reductions.reduction_kw
    from {{ ref('int_capacity_event_hours') }} as hours
    left join {{ ref('int_capacity_reductions') }} as reductions
        on
            hours.kind = reductions.kind
            and hours.event_id = reductions.reference
            and hours.registration_id = reductions.registration_id
            and hours.location_id = reductions.location_id
            and hours.hour_start_utc = reductions.hour_start_utc
    cross join {{ source('run', 'as_of') }} as run
    where
        hours.kind <> 'test'
        and hours.assessment in ('assessed', 'missing_nomination')
        and hours.operating_date <= run.as_of_date
),

dispatched as (
    select
        subject_id,
        location_id,
        delivery_year,
        operating_date,
        hour_start_utc,
        bit_or(interval_bits) as interval_bits,
        bit_or(case when not is_assessed then interval_bits else 0 end) as unassessed_bits,
        min(case when coalesce(is_assessed, true) then event_id end) as assessed_event_id,
        min(event_id) as event_id,
        min(nullif(status, 'ok')) as lacks,
        max(comparison_kw) as comparison_kw,
        max(reduction_kw) as reduction_kw
    from calls
    group by subject_id, location_id, delivery_year, operating_date, hour_start_utc
),

{% set is_winter = is_capacity_winter('dispatched.operating_date') %}
hours as (
    select
        dispatched.*,
        {{ resource('backers') }},
        backers.registration_id,
        backers.whole_zone,
        backers.sub_zone,
        backers.reserve_area,
        backers.loss_factor,
        backers.sample_weight,
        {{ capacity_parameter('non_curtailment_usd_per_mwh') }} is not null
            as has_non_curtailment_rate,
        bit_count(dispatched.interval_bits) as interval_count,
        case when {{ is_winter }} then backers.winter_nominated_kw else backers.nominated_kw end
            as nominated_kw,
        case when {{ is_winter }} then backers.winter_peak_kw else backers.plc_kw end as peak_kw,
        backers.sample_weight * case
            when {{ is_winter }} then backers.winter_peak_kw / backers.loss_factor
            else backers.plc_kw
        end as cap_kw
    from dispatched
    inner join {{ ref('int_capacity_backers') }} as backers
        on
            dispatched.subject_id = backers.subject_id
            and dispatched.location_id = backers.location_id
            and dispatched.delivery_year = backers.delivery_year
    cross join {{ ref('capacity_limits') }} as limits
    {{ join_capacity_parameters('backers.delivery_year', 'backers.whole_zone', 'backers.zone') }}
    where
        {{ is_performance_product('backers.product') }}
        and 5 * bit_count(dispatched.interval_bits) >= limits.counted_minutes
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
        {{ has_interval('hours.unassessed_bits', 'numbers.number') }} as is_said_unassessed
    from hours
    cross join numbers
    where {{ has_interval('hours.interval_bits', 'numbers.number') }}
),

measured as (
    select
        intervals.*,
        coalesce(assessed.is_pai, false) as is_pai,
        coalesce(
            assessed.feed_doubt,
            case when not intervals.is_said_unassessed then assessed.event_doubt end
        ) as doubt,
        assessed.bonus_usd_per_mwh,
        readings.load_kw,
        case
            when intervals.reduction_kw is null then 0
            when readings.load_kw is null
                then intervals.reduction_kw * 12 / intervals.interval_count
            -- Only a guaranteed drop has a comparison load; `least` passes over its absence.
            else intervals.sample_weight * greatest(least(
                    intervals.peak_kw - readings.load_kw * intervals.loss_factor,
                    (intervals.comparison_kw - readings.load_kw) * intervals.loss_factor
                ), 0)
        end as actual_kw
    from intervals
    left join {{ ref('int_assessment_intervals') }} as assessed
        on
            {{ is_assessed_place('intervals', 'assessed') }}
            and intervals.interval_start_utc = assessed.interval_start_utc
    left join short_readings as readings
        on
            intervals.location_id = readings.location_id
            and intervals.interval_start_utc = readings.interval_start_utc
)

select
    {{ resource() }},
    registration_id,
    location_id,
    operating_date,
    interval_start_utc,
    is_pai,
    doubt,
    coalesce(assessed_event_id, event_id) as event_id,
    lacks,
    bonus_usd_per_mwh,
    nominated_kw,
    load_kw,
    reduction_kw,
    interval_count,
    actual_kw,
    cap_kw
from measured
where is_pai or doubt is not null or has_non_curtailment_rate
