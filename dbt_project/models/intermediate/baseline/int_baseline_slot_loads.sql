-- The subject's load in each slot, on the event day and on each chosen day. It is null unless
-- every location has a reading. A generator's net output is no load, and may be under zero.
-- Only aggregates are summed: grouping every row would be most of the engine's work.

{% set kwh = "case when requests.form = 'generation' then meter.kwh else "
    ~ load_kwh('meter.kwh') ~ ' end' %}

with requests as (
    select * from {{ ref('int_baseline_requests') }}
),

slots as (
    select * from {{ ref('int_baseline_slots') }}
),

wanted as (
    select
        slots.request_id,
        slots.role,
        slots.hour_start_utc,
        chosen.candidate_date,
        {{ add_hours(clock_hour_utc('days', 'slots.hour_ending'), '-slots.hours_back') }}
            as read_at_utc
    from slots
    inner join {{ ref('int_baseline_basis_days') }} as chosen
        on slots.request_id = chosen.request_id
    inner join {{ ref('int_calendar_days') }} as days on chosen.candidate_date = days.operating_date
    where chosen.is_chosen
    union all
    select
        request_id,
        role,
        hour_start_utc,
        cast(null as date) as candidate_date,
        hour_start_utc as read_at_utc
    from slots
),

aggregates as (
    select * from requests
    where is_aggregate
),

aggregate_readings as (
    {{ readings_of('aggregates') }}
)

{% for is_aggregate, readings in [(false, ref('meter_hours')), (true, 'aggregate_readings')] %}
{% if not loop.first %}union all{% endif %}
select
    wanted.request_id,
    wanted.role,
    wanted.hour_start_utc,
    wanted.candidate_date,
    {% if is_aggregate %}
    case when count(meter.kwh) = count(*) then {{ sum_kwh(kwh) }} * max(requests.load_scale) end
        as kwh,
    min(case when meter.kwh is null then members.location_id end) as missing_location_id,
    {% else %}
    {{ kwh }} * requests.load_scale as kwh,
    case when meter.kwh is null then members.location_id end as missing_location_id,
    {% endif %}
    wanted.read_at_utc
from wanted
inner join requests on wanted.request_id = requests.request_id
inner join {{ ref('int_baseline_subject_locations') }} as members
    on requests.subject_id = members.subject_id
left join {{ readings }} as meter
    on members.location_id = meter.location_id and wanted.read_at_utc = meter.hour_start_utc
{% if is_aggregate %}
where requests.is_aggregate
group by all
{% else %}
where not requests.is_aggregate
{% endif %}
{% endfor %}
