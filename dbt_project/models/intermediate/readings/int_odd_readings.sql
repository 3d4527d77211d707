-- A break lasts until a whole weekday is ordinary again, by the history from before the break, so
-- that a fault which goes on never becomes the site's normal. A weekend cannot end it, since ten
-- times an idle day may look like a working day. A later break within it is part of it only if it
-- is the same again: no larger by a step, with no other hours of zeros, or unbroken since the day
-- before. Otherwise it is a doubt of its own, which accepting the first does not cover.
-- (Assumptions.)

{% set oddness = oddness('breaks.rule', 'days', 'breaks') %}
{% set sized = "('reading_far_above', 'reading_far_below_zero', 'day_far_below')" %}

with breaks as (
    select * from {{ ref('int_reading_breaks') }}
),

later as (
    select
        breaks.location_id,
        breaks.rule,
        breaks.day_number,
        days.operating_date,
        days.zero_bits,
        days.is_complete and days.is_weekday as is_whole_weekday,
        coalesce(case
            when days.day_number = breaks.day_number then true
            when
                breaks.rule = 'reading_far_above' and breaks.high_base_kwh > 0
                and days.lowest_kwh > limits.above_multiple * breaks.high_base_kwh
                then true
            when breaks.rule in {{ sized }} then {{ oddness }} > limits.lasting_multiple
            else {{ oddness }} > breaks.allowed
        end, false) as is_odd
    from breaks
    inner join {{ ref('int_reading_days') }} as days
        on breaks.location_id = days.location_id and breaks.day_number <= days.day_number
    cross join {{ ref('reading_limits') }} as limits
),

recoveries as (
    select
        location_id,
        rule,
        day_number,
        min(case when is_whole_weekday and not is_odd then operating_date end) as ordinary_date
    from later
    group by location_id, rule, day_number
),

ends as (
    select
        later.location_id,
        later.rule,
        later.day_number,
        max(later.operating_date) as end_date,
        bit_or(later.zero_bits) as zero_bits
    from later
    inner join recoveries
        on
            later.location_id = recoveries.location_id
            and later.rule = recoveries.rule
            and later.day_number = recoveries.day_number
    where later.is_odd and coalesce(later.operating_date < recoveries.ordinary_date, true)
    group by later.location_id, later.rule, later.day_number
),

lasting as (
    select
        breaks.location_id,
        breaks.rule,
        breaks.operating_date as break_date,
        case
            when breaks.began_day_before then breaks.previous_operating_date
            else breaks.operating_date
        end as start_date,
        ends.end_date,
        case when breaks.rule = 'zeros_outside_call' then ends.zero_bits end as zero_bits,
        case when breaks.rule = 'zeros_outside_call' then breaks.zero_bits end as first_zero_bits,
        breaks.oddness,
        breaks.allowed,
        breaks.highest_kwh,
        breaks.lowest_kwh,
        breaks.size_kwh,
        breaks.low_peak_kwh,
        case when breaks.rule = 'reading_far_below_zero' then -breaks.lowest_kwh
            when breaks.rule = 'day_far_below' then 1 / breaks.highest_kwh
            when breaks.rule = 'reading_far_above' then breaks.highest_kwh
            when breaks.rule = 'reading_stuck' and not breaks.began_day_before then breaks.oddness
        end as extent,
        case when breaks.previous_last_kwh = 0 then breaks.previous_operating_date end
            as dead_overnight_date,
        breaks.previous_highest_kwh = 0 as follows_dead_day,
        {{ bits_but('breaks.zero_bits', 'breaks.previous_zero_bits') }} as new_zero_bits
    from breaks
    inner join ends
        on
            breaks.location_id = ends.location_id
            and breaks.rule = ends.rule
            and breaks.day_number = ends.day_number
),

earlier as (
    select
        lasting.*,
        lasting.extent * limits.step_multiple as most_extent
    from lasting
    cross join {{ ref('reading_limits') }} as limits
)

select lasting.* from lasting
anti join earlier
    on
        lasting.location_id = earlier.location_id
        and lasting.rule = earlier.rule
        and lasting.break_date > earlier.break_date
        and lasting.end_date <= earlier.end_date
        and coalesce(lasting.extent <= earlier.most_extent, true)
        and (
            lasting.rule <> 'zeros_outside_call'
            or {{ bits_but('lasting.new_zero_bits', 'earlier.first_zero_bits') }} = 0
            or lasting.dead_overnight_date = earlier.break_date
            or lasting.follows_dead_day
        )
