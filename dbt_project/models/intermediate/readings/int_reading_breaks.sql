-- A fault begins with a step from the day before, so only such days are compared with the site's
-- history: its latest earlier days, or for its very first days those around them. What is usual
-- passes over the twentieth of those days that are most extreme. A site has a habit of zeros if
-- enough of its days have any, and then only those of other hours count. (All assumptions.)

{% set steps = {
    'reading_far_above': 'days.highest_kwh > limits.step_multiple * days.previous_highest_kwh',
    'reading_far_below_zero': 'days.lowest_kwh < least(limits.step_multiple * days.previous_lowest_kwh, 0)',
    'day_far_below': 'days.highest_kwh * limits.step_multiple < days.previous_highest_kwh',
    'zeros_outside_call': bits_but('days.zero_bits', 'days.previous_zero_bits') ~ ' > 0',
    'reading_stuck': 'days.steady_hours > days.previous_steady_hours',
    'readings_only_rise': 'days.is_rising_again and days.is_above_day_before',
} %}

with steps as (
    {% for rule, is_step in steps.items() %}
    {{ 'union all' if not loop.first }}
    select
        days.*,
        '{{ rule }}' as rule
    from {{ ref('int_reading_days') }} as days
    cross join {{ ref('reading_limits') }} as limits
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
        {{ each_integer(
            'greatest(stepped.day_number - limits.history_days, 1)',
            'case when stepped.day_number > limits.least_history_days then stepped.day_number - 1'
            ~ ' else 2 * limits.least_history_days end'
        ) }} as other_number
    from (select distinct steps.location_id, steps.day_number from steps) as stepped
    cross join {{ ref('reading_limits') }} as limits
),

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
        percentile_disc(0.95) within group (order by days.steady_hours) as usual_steady_hours,
        case
            when count(nullif(days.zero_bits, 0)) >= count(*) * max(limits.habit_share)
                then bit_or(days.zero_bits)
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
                then greatest(limits.steady_multiple * usual.usual_steady_hours, limits.steady_hours)
            else 0
        end as allowed,
        -- The day before may have ended in the same fault.
        case steps.rule
            when 'day_far_below'
                then steps.previous_last_kwh * limits.below_multiple < usual.low_base_kwh
            when 'reading_stuck'
                then
                    steps.lowest_kwh = steps.highest_kwh
                    and steps.previous_last_kwh = steps.highest_kwh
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
