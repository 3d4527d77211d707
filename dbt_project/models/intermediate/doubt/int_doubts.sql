-- Every input that is in doubt: a doubt that nobody has accepted, a check's error, a refused row, a
-- refused file, an id that stands for two things, and the days that have not come. Each names a
-- subject, or with the kind `market` everybody in a zone or in all zones. `aspect` is what about
-- that subject is in doubt.

{% set first_day, last_day = "cast('1900-01-01' as date)", "cast('9999-01-01' as date)" %}
{% set no_text = 'cast(null as string)' %}

with refusals as (
    select * from {{ source('checks', 'raw_blocking') }}
    where severity = 'error'
),

refused_rows as (
    {% for feed, kind, id, day, time in [
        ('dispatch', 'resource', 'loaded.resource_id', none, 'hour_start_utc'),
        ('submissions', 'registration', 'loaded.registration_id', 'operating_date', none),
        ('group_readiness', 'resource', 'loaded.dispatch_group', 'operating_date', none),
        ('dr_offers', 'resource', 'loaded.resource_id', 'operating_date', none),
        ('deviation_rates', 'market', "''", 'operating_date', none),
        ('loss_derations', 'edc', 'loaded.edc', none, 'hour_start_utc'),
        ('lmp', 'pnode', 'loaded.pnode_id', none, 'interval_start_utc'),
        ('nbt_prices', 'market', "''", 'month', none),
        ('cbl_proposals', 'registration', 'loaded.registration_id', none, none),
        ('comparable_days', 'location', 'loaded.location_id', 'operating_date', none),
        ('comparison_loads', 'location', 'loaded.location_id', none, 'hour_start_utc'),
        ('dlc_signals', 'registration', 'loaded.registration_id', none, 'start_utc'),
    ] %}
    {% set date = 'loaded.' ~ day if day else 'calendar.operating_date' if time else none %}
    {{ 'union all' if not loop.first }}
    select
        {{ doubt_source('refusals') }},
        '{{ kind }}' as held_kind,
        {{ id }} as held_id,
        {{ date or first_day }} as start_date,
        {{ 'last_day(' ~ date ~ ')' if day == 'month' else date or last_day }} as end_date
    from {{ ref('stg_lmp_refused_rows') if feed == 'lmp' else source('raw', feed) }} as loaded
    inner join refusals on loaded.load_id = refusals.load_id and loaded.line = refusals.line
    {% if time %}
    inner join {{ ref('int_calendar_hours') }} as calendar
        on {{ hour_of('loaded.' ~ time) }} = calendar.hour_start_utc
    {% endif %}
    where refusals.feed = '{{ feed }}'
    {% endfor %}
),

refused_events as (
    select
        {{ doubt_source('refusals') }},
        case when events.registration_id is null then 'market' else 'registration' end as held_kind,
        coalesce(events.registration_id, '') as held_id,
        coalesce(first_hour.operating_date, {{ first_day }}) as start_date,
        coalesce(last_hour.operating_date, {{ last_day }}) as end_date,
        {{ zone_name('events.zone') }} as zone,
        events.event_id,
        events.kind as event_kind
    from {{ source('raw', 'events') }} as events
    inner join refusals on events.load_id = refusals.load_id and events.line = refusals.line
    {% for alias, pick in [('first_hour', 'least'), ('last_hour', 'greatest')] %}
    left join {{ ref('int_calendar_hours') }} as {{ alias }}
        on {{ hour_of(pick ~ '(events.start_utc, events.end_utc)') }} = {{ alias }}.hour_start_utc
    {% endfor %}
    where refusals.feed = 'events'
),

of_feeds as (
    select
        *,
        {{ no_text }} as zone,
        {{ no_text }} as event_id,
        {{ no_text }} as event_kind
    from refused_rows
    union all
    select * from refused_events
    union all
    select
        {{ doubt_source('told') }},
        told.held_kind,
        told.held_id,
        told.start_date,
        told.end_date,
        {{ zone_name('told.zone') }} as zone,
        told.event_id,
        told.event_kind
    from {{ source('run', 'doubtful_rows') }} as told
    where told.held_kind is not null
),

-- Capacity and PRD read these for themselves: what is held there counts as not registered.
of_checks as (
    select
        {{ doubt_source('holds') }},
        case holds.held_kind
            when 'offer' then 'resource' when 'readings' then 'location' else holds.held_kind
        end as held_kind,
        holds.held_id,
        holds.start_date,
        holds.end_date,
        case
            when holds.held_kind in ('offer', 'readings') then holds.held_kind
            when holds.held_kind = 'resource' then 'settlement'
            else 'standing'
        end as aspect
    from {{ ref('int_holds') }} as holds
    where holds.held_kind in (
            'provider', 'location', 'registration', 'resource', 'offer', 'readings'
        )
    union all
    -- Of a registration whose program is unknown, it is unknown which rules pay its locations.
    select
        members.refused_by as rule,
        case when own.refused_by is null then 'locations' else 'registrations' end as feed,
        case when own.refused_by is null then members.location_file else own.file end as file,
        case when own.refused_by is null then members.location_line else own.line end as line,
        {{ no_text }} as finding_id,
        case when programs.program is null then 'location' else 'registration' end as held_kind,
        case when programs.program is null then members.location_id else members.registration_id end
            as held_id,
        members.start_date,
        members.end_date,
        'standing' as aspect
    from {{ ref('int_registration_locations') }} as members
    inner join {{ ref('stg_registrations') }} as own
        on members.file = own.file and members.line = own.line
            and members.registration_id = own.registration_id
    left join {{ ref('programs') }} as programs on members.program = programs.program
    where members.refused_by is not null
    union all
    select
        'after_as_of' as rule,
        {{ no_text }} as feed,
        {{ no_text }} as file,
        cast(null as bigint) as line,
        {{ no_text }} as finding_id,
        'market' as held_kind,
        '' as held_id,
        {{ add_days('as_of_date', 1) }} as start_date,
        {{ last_day }} as end_date,
        'time' as aspect
    from {{ source('run', 'as_of') }}
)

select
    {{ doubt_source('of_feeds') }},
    of_feeds.held_kind,
    of_feeds.held_id,
    of_feeds.start_date,
    of_feeds.end_date,
    case when coalesce(of_feeds.event_kind, '') not in ('test', 'max_emergency')
            then feeds.aspect
    end as aspect,
    nullif(of_feeds.zone, 'RTO') as zone,
    of_feeds.event_id,
    of_feeds.event_kind,
    feeds.capacity_items,
    feeds.prd_items
from of_feeds
left join {{ ref('feed_doubts') }} as feeds on of_feeds.feed = feeds.feed
union all
select
    *,
    {{ no_text }} as zone,
    {{ no_text }} as event_id,
    {{ no_text }} as event_kind,
{% for area in ['capacity', 'prd'] %}
case aspect when 'time' then 'all' when 'readings' then 'performance' end
    as {{ area }}_items{{ ',' if not loop.last }}
{% endfor %}
from of_checks
union all
select
    {{ doubt_source('raised') }},
    coalesce(kinds.subject_kind, raised.held_kind) as held_kind,
    case
        when coalesce(kinds.subject_kind, raised.held_kind) = 'market' then '' else raised.held_id
    end as held_id,
    coalesce(raised.start_date, {{ first_day }}) as start_date,
    coalesce(raised.end_date, {{ last_day }}) as end_date,
    coalesce(kinds.aspect, feeds.aspect) as aspect,
    nullif({{ zone_name('raised.zone') }}, 'RTO') as zone,
    raised.event_id,
    {{ no_text }} as event_kind,
    coalesce(kinds.capacity_items, feeds.capacity_items) as capacity_items,
    coalesce(kinds.prd_items, feeds.prd_items) as prd_items
from {{ ref('int_raised_doubts') }} as raised
left join {{ ref('hold_kinds') }} as kinds on raised.holds = kinds.holds
left join {{ ref('feed_doubts') }} as feeds
    on raised.holds = 'feed_rows' and raised.feed = feeds.feed
where not raised.is_accepted
