-- The energy amounts that no settlement lists, because the row that would start one cannot be used.
-- Each is owed a held row all the same. An amount has a row here for each input that holds it.

with doubts as (
    select * from {{ ref('int_doubts') }}
    where rule = 'refused_file'
),

refused_days as (
    select
        doubts.*,
        {{ each_date('doubts.start_date', 'least(doubts.end_date, run.as_of_date)') }}
            as operating_date
    from doubts
    cross join {{ source('run', 'as_of') }} as run
    where
        doubts.feed = 'dispatch'
        and year(doubts.start_date) > 1900
        and doubts.start_date <= run.as_of_date
),

-- A day that is dispatched only in a refused file.
economic as (
    select
        min(spans.provider) as provider,
        min(spans.zone) as zone,
        min(spans.program) as program,
        days.operating_date,
        days.held_id as resource_id,
        {{ doubt_source('days') }}
    from refused_days as days
    anti join {{ ref('economic_settlement_days') }} as settled
        on days.held_id = settled.resource_id and days.operating_date = settled.operating_date
    left join {{ ref('int_doubted_sites') }} as spans
        on
            days.held_id = spans.held_id
            and days.file = spans.file
            and {{ is_doubted_on('spans', 'days.operating_date') }}
    group by days.operating_date, days.held_id, {{ doubt_source('days') }}
),

calls as (
    select distinct
        hours.event_id,
        hours.zone,
        hours.registration_id,
        hours.operating_date
    from {{ ref('int_event_hours') }} as hours
    inner join {{ source('run', 'as_of') }} as run on hours.operating_date <= run.as_of_date
    where hours.kind in ('emergency', 'pre_emergency')
),

-- A call that may have reached a registration whose program is unknown, or that lists one which is
-- only in a refused file.
reached as (
    select
        members.provider,
        members.zone,
        calls.operating_date,
        members.registration_id,
        calls.event_id,
        members.refused_by as rule,
        'registrations' as feed,
        members.file,
        members.line,
        cast(null as string) as finding_id
    from {{ ref('int_registration_locations') }} as members
    anti join {{ ref('programs') }} as programs on members.program = programs.program
    inner join calls
        on
            calls.zone in (members.zone, members.sub_zone)
            and calls.operating_date between members.start_date and members.end_date
            and coalesce(calls.registration_id, members.registration_id) = members.registration_id
    where members.refused_by is not null
    union all
    select
        cast(null as string) as provider,
        calls.zone,
        calls.operating_date,
        calls.registration_id,
        calls.event_id,
        {{ doubt_source('doubts') }}
    from calls
    anti join {{ ref('int_registration_spans') }} as spans
        on
            calls.registration_id = spans.registration_id
            and calls.operating_date between spans.start_date and spans.end_date
    inner join doubts on calls.registration_id = doubts.held_id
    where doubts.feed = 'registrations' and doubts.held_kind = 'registration'
),

emergency as (
    select distinct
        {% for column in ['provider', 'zone', 'operating_date'] %}
        min(reached.{{ column }}) over one_event as {{ column }},
        {% endfor %}
        reached.registration_id,
        reached.event_id,
        {{ doubt_source('reached') }}
    from reached
    anti join {{ ref('emergency_settlements') }} as settled
        on reached.registration_id = settled.registration_id and reached.event_id = settled.event_id
    window one_event as (partition by reached.registration_id, reached.event_id)
)

{% for item in ['da_credit', 'rt_credit', 'make_whole', 'deviation_charge'] %}
select
    economic.provider,
    economic.zone,
    economic.program,
    'economic_{{ item }}' as item,
    economic.operating_date,
    economic.resource_id as subject,
    economic.resource_id,
    cast(null as string) as event_id,
    {{ doubt_source('economic') }}
from economic
union all
{% endfor %}
{% for item in ['energy_credit', 'make_whole'] %}
{{ 'union all' if not loop.first }}
select
    emergency.provider,
    emergency.zone,
    cast(null as string) as program,
    'emergency_{{ item }}' as item,
    emergency.operating_date,
    {{ joined(['emergency.registration_id', "' in '", 'emergency.event_id']) }} as subject,
    emergency.registration_id as resource_id,
    emergency.event_id,
    {{ doubt_source('emergency') }}
from emergency
{% endfor %}
