-- A fault begins with a step from the day before, so only such days are compared with the site's
-- history: its latest earlier days, or for its very first days those around them. What is usual
-- passes over the twentieth of those days that are most extreme. A site has a habit of zeros if
-- enough of its days have any, and then only those of other hours count. A weekday with a call has
-- the habits of weekdays, so that idle weekends hide no dead meter, nor one that stuck before the
-- call. A multiplier that begins in an evening or a weekend takes two steps, which show against the
-- week before. (All assumptions.)

{% set steps = {
    'reading_far_above': 'days.highest_kwh > limits.step_multiple * days.previous_highest_kwh'
        ~ ' or days.highest_kwh > limits.above_multiple * days.week_before_highest_kwh',
    'reading_far_below_zero': 'days.lowest_kwh < least(limits.step_multiple * days.previous_lowest_kwh, 0)',
    'day_far_below': 'days.highest_kwh * limits.step_multiple < days.previous_highest_kwh',
    'zeros_outside_call': bits_but('days.zero_bits', 'days.previous_zero_bits') ~ ' > 0'
        ~ ' or days.is_called_weekday and days.zero_bits > 0',
    'reading_stuck': 'days.steady_hours > days.previous_steady_hours'
        ~ ' or days.is_steady_into_call',
    'readings_only_rise': 'days.is_rising_again and days.is_above_day_before',
} %}

with steps as (
    {% for rule, is_step in steps.items() %}
    {{ 'union all' if not loop.first }}
    select
        days.*,
        '{{ rule }}' as rule
    from {{ ref('int_reading_days') }} as days
    {% if 'limits.' in is_step %}
    cross join {{ ref('reading_limits') }} as limits
    {% endif %}
    where
        {% if rule == 'readings_only_rise' %}
        {{ is_step }}
        {% else %}
        (days.day_number = 1 or {{ is_step }})
        {% endif %}
        {{ 'and not days.is_generator' if rule != 'reading_far_above' }}
        {{ 'and bit_count(days.call_bits) < 12' if rule == 'day_far_below' }}
    {% endfor %}
),

earlier as (
    select
        stepped.location_id,
        stepped.day_number,
        stepped.is_called_weekday,
        stepped.is_steady_into_call,
        {{ each_integer(
            'greatest(stepped.day_number - limits.history_days, 1)',
            'case when stepped.day_number > limits.least_history_days then stepped.day_number - 1'
            ~ ' else 2 * limits.least_history_days end'
        ) }} as other_number
    from (
        select distinct
            steps.location_id,
            steps.day_number,
            steps.is_called_weekday,
            steps.is_steady_into_call
        from steps
    ) as stepped
    cross join {{ ref('reading_limits') }} as limits
),

{% set is_alike = '(days.is_weekday or not earlier.is_called_weekday)' %}
histories as (
    select
        earlier.location_id,
        earlier.day_number,
        percentile_disc(0.95) within group (
            order by greatest(days.highest_kwh, -days.lowest_kwh)
        ) as size_kwh,
        percentile_disc(0.05) within group (order by days.highest_kwh) as low_peak_kwh,
        percentile_disc(0.95) within group (order by days.lowest_kwh) as high_base_kwh,
        percentile_disc(0.25) within group (order by days.lowest_kwh) as low_base_kwh,
        percentile_disc(0.95) within group (
            order by case
                when days.is_weekday or not earlier.is_steady_into_call then days.steady_hours
            end
        ) as usual_steady_hours,
        case
            when
                count(case when {{ is_alike }} then nullif(days.zero_bits, 0) end)
                >= count(case when {{ is_alike }} then 1 end) * max(limits.habit_share)
                then bit_or(case when {{ is_alike }} then days.zero_bits else 0 end)
            else 0
        end as usual_zero_bits
    from earlier
    inner join {{ ref('int_reading_days') }} as days
        on earlier.location_id = days.location_id and earlier.other_number = days.day_number
    cross join {{ ref('reading_limits') }} as limits
    where earlier.day_number <> earlier.other_number and days.is_complete
    group by earlier.location_id, earlier.day_number
    having count(*) >= max(limits.least_history_days)
),

compared as (
    select
        steps.*,
        usual.size_kwh,
        usual.low_peak_kwh,
        usual.high_base_kwh,
        usual.usual_zero_bits,
        {{ oddness('steps.rule', 'steps', 'usual') }} as oddness,
        case steps.rule
            -- Zeros in a call and then one high reading may be an outage that was caught up.
            when 'reading_far_above'
                then case
                        when steps.is_zero_in_call and not steps.is_generator
                            then limits.catch_up_multiple
                        else limits.above_multiple
                    end
            when 'reading_far_below_zero' then limits.negative_multiple
            when 'day_far_below' then limits.below_multiple
            when 'zeros_outside_call' then sign(usual.usual_zero_bits) * limits.habit_hours
            when 'reading_stuck'
                then greatest(
                        limits.steady_multiple * usual.usual_steady_hours, limits.steady_hours
                    )
            else 0
        end as allowed,
        -- The day before may have ended in the same fault, but its usual standby load is none.
        case steps.rule
            when 'day_far_below'
                then steps.previous_last_kwh * limits.below_multiple < usual.low_base_kwh
            when 'reading_stuck'
                then
                    steps.lowest_kwh = steps.highest_kwh
                    and steps.previous_last_kwh = steps.highest_kwh
                    and steps.highest_kwh <> usual.low_base_kwh
            else steps.rule = 'readings_only_rise'
        end as began_day_before
    from steps
    left join histories as usual
        on steps.location_id = usual.location_id and steps.day_number = usual.day_number
    cross join {{ ref('reading_limits') }} as limits
)

select * from compared
where oddness > allowed and (size_kwh is not null or rule = 'readings_only_rise')
-- A register breaks once, and not again on each day that it goes on rising.
qualify rule <> 'readings_only_rise'
    or day_number > 1 + lag(day_number, 1, -1) over (
        partition by location_id, rule order by day_number
    )
