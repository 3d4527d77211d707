{{ by_day() }}

-- A summary of each day's hours. A column of `_bits` has a bit for each hour ending that it is true
-- of. Hours are steady if eight or more in a row read the same, other than zero. (An assumption.)
-- Sorting every reading would be slow, so a day's shape is first told from every fourth hour: any
-- eight in a row take in two of those.

{% set sampled = range(4, 25, 4) | list %}

with days as (
    select
        location_id,
        operating_date,
        count(*) as hour_count,
        max(kwh) as highest_kwh,
        min(kwh) as lowest_kwh,
        max(exported_kwh) as highest_exported_kwh,
        {% for hour in sampled %}
        max(case when hour_ending = {{ hour }} then kwh end) as he{{ hour }}_kwh,
        {% endfor %}
        bit_or(case when kwh = 0 then {{ bit_at('hour_ending') }} else 0 end) as zero_bits,
        bit_or(case when is_estimated then {{ bit_at('hour_ending') }} else 0 end)
            as estimated_bits
    from {{ ref('meter_hours') }}
    where kwh is not null
    group by location_id, operating_date
),

maybe_steady as (
    select * from days
    where
    {% for hour in sampled[1:] %}
        {{ 'or ' if not loop.first }}nullif(he{{ hour }}_kwh, 0) = he{{ hour - 4 }}_kwh
    {% endfor %}
),

runs as (
    select
        meter.location_id,
        meter.operating_date,
        meter.hour_ending,
        meter.kwh,
        {{ run_number(
            'meter.hour_start_utc', 'meter.location_id, meter.operating_date, meter.kwh'
        ) }} as run_number
    from {{ ref('meter_hours') }} as meter
    semi join maybe_steady
        on
            meter.location_id = maybe_steady.location_id
            and meter.operating_date = maybe_steady.operating_date
    where meter.kwh <> 0
),

steady as (
    select
        location_id,
        operating_date,
        bit_or(run_bits) as steady_bits
    from (
        select
            location_id,
            operating_date,
            bit_or({{ bit_at('hour_ending') }}) as run_bits
        from runs
        group by location_id, operating_date, kwh, run_number
        having count(*) >= 8
    ) as long_runs
    group by location_id, operating_date
)

select
    days.location_id,
    days.operating_date,
    days.hour_count = calendar.hours_in_day as is_complete,
    days.highest_kwh,
    days.lowest_kwh,
    days.highest_exported_kwh,
    days.he24_kwh as last_kwh,
    days.zero_bits,
    days.estimated_bits,
    days.estimated_bits & days.zero_bits as estimated_zero_bits,
    coalesce(steady.steady_bits, 0) as steady_bits,
    coalesce(
        days.lowest_kwh < days.highest_kwh
        {% for hour in sampled[1:] %}
        and days.he{{ hour - 4 }}_kwh <= days.he{{ hour }}_kwh
        {% endfor %}
        and days.he24_kwh = days.highest_kwh,
        false
    ) as is_rising
from days
inner join {{ ref('int_calendar_days') }} as calendar
    on days.operating_date = calendar.operating_date
left join steady
    on days.location_id = steady.location_id and days.operating_date = steady.operating_date
