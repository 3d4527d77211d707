-- Each day beside the one before it. Zeros and steady hours count only outside calls. A generator
-- may stand idle between calls, so its meter has only the days of its calls, and its output may be
-- on either channel.

with generators as (
    select * from {{ ref('int_generator_meters') }}
),

called as (
    select
        days.*,
        generators.location_id is not null as is_generator,
        calendar.day_type = 'weekday' as is_weekday,
        coalesce(calls.call_bits, 0) as call_bits
    from {{ ref('int_location_days') }} as days
    inner join {{ ref('int_calendar_days') }} as calendar
        on days.operating_date = calendar.operating_date
    inner join {{ ref('int_reading_ranges') }} as ranges on days.location_id = ranges.location_id
    left join generators on days.location_id = generators.location_id
    left join {{ ref('int_called_days') }} as calls
        on days.location_id = calls.location_id and days.operating_date = calls.operating_date
    where ranges.is_uneven and (generators.location_id is null or calls.call_bits is not null)
),

days as (
    select
        location_id,
        operating_date,
        is_complete,
        is_generator,
        is_rising,
        is_weekday,
        is_weekday and call_bits > 0 as is_called_weekday,
        is_weekday and ((2 * {{ bits_but('steady_bits', 'call_bits') }}) & call_bits) > 0
            as is_steady_into_call,
        call_bits,
        case
            when is_generator then greatest(highest_kwh, highest_exported_kwh, -lowest_kwh)
            else highest_kwh
        end as highest_kwh,
        lowest_kwh,
        last_kwh,
        (zero_bits & call_bits) > 0 as is_zero_in_call,
        {{ bits_but('zero_bits', 'call_bits') }} as zero_bits,
        bit_count({{ bits_but('steady_bits', 'call_bits') }}) as steady_hours
    from called
)

select
    *,
    cast(row_number() over by_day as int) as day_number,
    {% for column in [
        'operating_date', 'highest_kwh', 'lowest_kwh', 'last_kwh', 'zero_bits', 'steady_hours'
    ] %}
    lag({{ column }}) over by_day as previous_{{ column }},
    {% endfor %}
    lag(highest_kwh, 7) over by_day as week_before_highest_kwh,
    lowest_kwh >= lag(highest_kwh) over by_day as is_above_day_before,
    is_rising and lag(is_rising) over by_day as is_rising_again
from days
window by_day as (partition by location_id order by operating_date)
