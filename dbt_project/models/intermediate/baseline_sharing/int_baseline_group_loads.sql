{{ by_day('work_date', around={'meter_hours': 'int_baseline_reach'}) }}

-- Fetches the loads that step 12 asks for, once for each hour group and day. A load is null unless
-- every location has a reading. A generator's net output is no load, and may be under zero,
-- but counts for no more than its site's limit.
-- Only aggregates are summed: grouping every row would be most of the engine's work.

{% set output = output_kwh('meter', 'limits') %}
{% set kwh = "case when hour_groups.form = 'generation' then "
    ~ lesser(output, 'coalesce(limits.most_kw, ' ~ output ~ ')') ~ ' else '
    ~ load_kwh('meter.kwh') ~ ' end' %}

with hour_groups as (
    select * from {{ ref('int_baseline_hour_groups') }}
),

wanted as (
    select * from {{ ref('int_baseline_12_matching_hours') }}
),

aggregates as (
    select * from hour_groups
    where is_aggregate
),

aggregate_readings as (
    {{ readings_of('aggregates') }}
)

{% for is_aggregate, readings in [(false, ref('meter_hours')), (true, 'aggregate_readings')] %}
{% if not loop.first %}union all{% endif %}
select
    wanted.work_date,
    wanted.hour_group_id,
    wanted.load_date,
    wanted.hour_number,
    {% if is_aggregate %}
    case when count({{ kwh }}) = count(*) then {{ sum_kwh(kwh) }} * max(hour_groups.load_scale) end
        as kwh,
    min(case when {{ kwh }} is null then members.location_id end) as missing_location_id,
    {% else %}
    {{ kwh }} * hour_groups.load_scale as kwh,
    case when {{ kwh }} is null then members.location_id end as missing_location_id,
    {% endif %}
    wanted.read_at_utc
from wanted
inner join hour_groups on wanted.hour_group_id = hour_groups.hour_group_id
inner join {{ ref('int_baseline_01_locations') }} as members
    on hour_groups.subject_id = members.subject_id
left join {{ ref('int_generator_limits') }} as limits
    on {{ location_on('limits', 'members.location_id', 'wanted.load_date') }}
left join {{ readings }} as meter
    on members.location_id = meter.location_id and wanted.read_at_utc = meter.hour_start_utc
{% if is_aggregate %}
where hour_groups.is_aggregate
group by all
{% else %}
where not hour_groups.is_aggregate
{% endif %}
{% endfor %}
