-- The subject's load in each slot of a pattern, on each event day and chosen day. It is null unless
-- every location has a reading. A generator's net output is no load, and may be under zero.
-- Only aggregates are summed: grouping every row would be most of the engine's work.

{% set kwh = "case when patterns.form = 'generation' then meter.kwh else "
    ~ load_kwh('meter.kwh') ~ ' end' %}

with patterns as (
    select * from {{ ref('int_baseline_patterns') }}
),

requests as (
    select * from {{ ref('int_baseline_requests') }}
),

needed as (
    select
        requests.pattern_id,
        chosen.candidate_date as load_date,
        requests.clock_change_date
    from {{ ref('int_baseline_basis_days') }} as chosen
    inner join requests on chosen.request_id = requests.request_id
    where chosen.is_chosen
    union distinct
    select
        pattern_id,
        operating_date as load_date,
        clock_change_date
    from requests
),

-- Only an event on the autumn day can tell its second HE2 from its first.
wanted as (
    select
        needed.pattern_id,
        needed.load_date,
        slots.slot_number,
        case
            when needed.load_date = needed.clock_change_date
                then {{ at_utc_hour('needed.load_date', 'slots.utc_hour') }}
            else {{ add_hours(clock_hour_utc('days', 'slots.hour_ending'), '-slots.hours_back') }}
        end as read_at_utc
    from needed
    inner join {{ ref('int_calendar_days') }} as days on needed.load_date = days.operating_date
    inner join {{ ref('int_baseline_slots') }} as slots on needed.pattern_id = slots.pattern_id
),

aggregates as (
    select * from patterns
    where is_aggregate
),

aggregate_readings as (
    {{ readings_of('aggregates') }}
)

{% for is_aggregate, readings in [(false, ref('meter_hours')), (true, 'aggregate_readings')] %}
{% if not loop.first %}union all{% endif %}
select
    wanted.pattern_id,
    wanted.load_date,
    wanted.slot_number,
    {% if is_aggregate %}
    case when count(meter.kwh) = count(*) then {{ sum_kwh(kwh) }} * max(patterns.load_scale) end
        as kwh,
    min(case when meter.kwh is null then members.location_id end) as missing_location_id,
    {% else %}
    {{ kwh }} * patterns.load_scale as kwh,
    case when meter.kwh is null then members.location_id end as missing_location_id,
    {% endif %}
    wanted.read_at_utc
from wanted
inner join patterns on wanted.pattern_id = patterns.pattern_id
inner join {{ ref('int_baseline_subject_locations') }} as members
    on patterns.subject_id = members.subject_id
left join {{ readings }} as meter
    on members.location_id = meter.location_id and wanted.read_at_utc = meter.hour_start_utc
{% if is_aggregate %}
where patterns.is_aggregate
group by all
{% else %}
where not patterns.is_aggregate
{% endif %}
{% endfor %}
