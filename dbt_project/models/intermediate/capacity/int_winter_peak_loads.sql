-- Winter peak load: the mean of the daily maximum in HE7-21 on PJM's five winter peak days, two
-- delivery years earlier. Up to two days whose mean is under 35% of the five days' are left out,
-- lowest first. From 2027/2028 both use HE9 alone (Manual 18, 4.3.7). A gap in any of the five days
-- leaves the location with none.

with posted as (
    {{ current_rows('posted_peaks', ['hour_start_utc']) }}
),

peak_days as (
    select distinct
        days.delivery_start_year + limits.winter_years_back as start_year,
        days.operating_date
    from posted
    inner join {{ ref('int_calendar_hours') }} as hours
        on posted.hour_start_utc = hours.hour_start_utc
    inner join {{ ref('int_calendar_days') }} as days on hours.operating_date = days.operating_date
    cross join {{ ref('capacity_limits') }} as limits
    where posted.refused_by is null and {{ is_capacity_winter('days.operating_date') }}
),

wanted as (
    select distinct
        location_id,
        start_year
    from {{ ref('stg_nominations') }}
    where product = 'capacity_performance'
),

daily as (
    select
        wanted.location_id,
        wanted.start_year,
        peak_days.operating_date,
        count(meter.kwh) = count(*) as is_complete,
        max({{ load_kwh('meter.kwh') }}) as peak_kw,
        {{ exact_mean(load_kwh('meter.kwh')) }} as mean_kw
    from wanted
    inner join peak_days on wanted.start_year = peak_days.start_year
    inner join {{ ref('int_calendar_hours') }} as hours
        on peak_days.operating_date = hours.operating_date
    cross join {{ ref('capacity_limits') }} as limits
    left join {{ ref('meter_hours') }} as meter
        on wanted.location_id = meter.location_id and hours.hour_start_utc = meter.hour_start_utc
    where
        case
            when wanted.start_year >= limits.winter_one_hour_first_year
                then hours.hour_ending = limits.winter_one_hour_ending
            else
                hours.hour_ending >= limits.winter_first_hour_ending
                and hours.hour_ending <= limits.winter_last_hour_ending
        end
    group by wanted.location_id, wanted.start_year, peak_days.operating_date
),

ranked as (
    select
        *,
        avg(mean_kw) over (partition by location_id, start_year) as all_days_mean_kw,
        row_number() over (
            partition by location_id, start_year order by mean_kw asc nulls last, operating_date asc
        ) as lowness
    from daily
)

select
    ranked.location_id,
    ranked.start_year,
    {{ exact_mean(
        'case when ranked.lowness > limits.winter_low_days or '
        ~ comparable('ranked.mean_kw') ~ ' >= '
        ~ comparable('limits.winter_low_share * ranked.all_days_mean_kw')
        ~ ' then ranked.peak_kw end'
    ) }} as winter_peak_load_kw
from ranked
cross join {{ ref('capacity_limits') }} as limits
group by ranked.location_id, ranked.start_year
having bool_and(ranked.is_complete) and count(*) = max(limits.peak_count)
