-- Each call or test that may have reached a provider's capacity or PRD in a zone, though it is not
-- known how: its row is in doubt or stands only in a refused file, or a site's own zone, status or
-- product is unknown. It is owed a held row on its first day. `kind` is the event's, or
-- `assessment` for a day whose PAIs, or the price that triggers PRD, are in doubt.

with doubts as (
    select * from {{ ref('int_doubts') }}
    -- These two are followed interval by interval and test by test.
    where rule not in ('call_reach_unknown', 'retest_outside_limits')
),

sites as (
    select * from {{ ref('int_capacity_backers') }}
),

called as (
    select
        {{ resource('sites') }},
        sites.status,
        hours.event_id,
        hours.kind,
        hours.operating_date,
        hours.assessment,
        sites.whole_zone,
        hours.zone as called_zone
    from sites
    inner join {{ ref('int_capacity_event_hours') }} as hours
        on
            sites.subject_id = hours.subject_id
            and sites.location_id = hours.location_id
            and hours.operating_date between sites.start_date and sites.end_date
    group by all
),

uncounted as (
    select distinct
        hours.provider,
        hours.location_id,
        hours.event_id,
        hours.kind,
        hours.operating_date
    from {{ ref('int_capacity_event_hours') }} as hours
    anti join sites on hours.subject_id = sites.subject_id and hours.location_id = sites.location_id
),

unregistered as (
    select days.*
    from {{ ref('int_capacity_commitment_days') }} as days
    anti join {{ ref('int_capacity_registered_days') }} as backed
        on {{ same_resource_day('days', 'backed') }}
    where
        {{ is_performance_product('days.product') }}
        and coalesce(days.committed_ucap_mw > 0, true)
),

of_capacity as (
    select
        {{ resource('sites') }},
        doubts.event_id,
        doubts.event_kind as kind,
        greatest(reached.start_date, sites.start_date) as start_date,
        least(reached.end_date, sites.end_date) as end_date,
        doubts.rule,
        true as is_call_doubted
    from doubts
    inner join {{ ref('int_doubted_sites') }} as reached
        on
            doubts.rule = reached.rule
            and doubts.held_id = reached.held_id
            and coalesce(doubts.event_id, '') = coalesce(reached.event_id, '')
            and coalesce(doubts.line, 0) = coalesce(reached.line, 0)
            and coalesce(doubts.file, '') = coalesce(reached.file, '')
    inner join sites
        on reached.subject_id = sites.subject_id and reached.location_id = sites.location_id
    where doubts.feed = 'events' and doubts.capacity_items = 'performance'
    union all
    select
        {{ resource('days') }},
        doubts.event_id,
        doubts.event_kind as kind,
        days.operating_date as start_date,
        days.operating_date as end_date,
        doubts.rule,
        true as is_call_doubted
    from doubts
    inner join unregistered as days
        on
            coalesce(doubts.zone, days.zone) in (days.zone, days.whole_zone)
            and {{ is_doubted_on('doubts', 'days.operating_date') }}
    where doubts.feed = 'events' and doubts.held_kind = 'market'
    union all
    select
        {{ resource('called') }},
        called.event_id,
        'assessment' as kind,
        called.operating_date as start_date,
        called.operating_date as end_date,
        doubts.rule,
        false as is_call_doubted
    from doubts
    inner join called
        on
            coalesce(doubts.zone, called.zone)
            in (called.zone, called.whole_zone, called.called_zone)
            and {{ is_doubted_on('doubts', 'called.operating_date') }}
    where
        doubts.feed = 'assessment_intervals'
        and called.kind <> 'test'
        and {{ is_performance_product('called.product') }}
    union all
    select
        {{ resource() }},
        event_id,
        kind,
        operating_date as start_date,
        operating_date as end_date,
        coalesce(nullif(status, 'ok'), assessment) as rule,
        false as is_call_doubted
    from called
    where
        assessment = 'registration_not_confirmed'
        or (
            not {{ is_performance_product('product') }}
            and status in ('missing_nomination', 'nomination_product', 'product_ended')
        )
    union all
    -- A site whose zone or program is unknown may answer any call on a resource that it may back.
    select
        {{ resource('sites') }},
        calls.event_id,
        calls.kind,
        calls.operating_date as start_date,
        calls.operating_date as end_date,
        coalesce(nullif(sites.status, 'ok'), spans.refused_by, 'location_zone_unknown') as rule,
        false as is_call_doubted
    from sites
    inner join {{ ref('int_registration_spans') }} as spans on sites.subject_id = spans.subject_id
    inner join {{ ref('int_event_hours') }} as calls
        on
            calls.zone in (sites.zone, sites.whole_zone, sites.sub_zone)
            and calls.operating_date between sites.start_date and sites.end_date
            and coalesce(calls.registration_id, sites.registration_id) = sites.registration_id
    where not coalesce(
            spans.has_capacity
            and sites.zone in (sites.whole_zone, coalesce(sites.sub_zone, sites.whole_zone)),
            false
        )
    union all
    -- So may one that backs nothing for now, where the call reached no other site of that resource.
    select
        {{ resource('days') }},
        hours.event_id,
        hours.kind,
        hours.operating_date as start_date,
        hours.operating_date as end_date,
        backing.rule,
        false as is_call_doubted
    from uncounted as hours
    inner join {{ ref('int_capacity_doubts') }} as backing
        on
            hours.provider = backing.provider
            and coalesce(backing.location_id, hours.location_id) = hours.location_id
            and {{ is_doubted_on('backing', 'hours.operating_date') }}
    inner join {{ ref('int_capacity_commitment_days') }} as days
        on
            hours.provider = days.provider
            and coalesce(backing.zone, days.zone) = days.zone
            and hours.operating_date = days.operating_date
    anti join called on {{ same_resource('days', 'called') }} and hours.event_id = called.event_id
    where
        backing.area = 'capacity'
        and backing.items = 'backing'
        and {{ is_performance_product('days.product') }}
),

prd_sites as (
    select * from {{ ref('int_prd_registration_spans') }}
    where is_counted or blocked_by is not null
),

of_prd as (
    select
        sites.provider,
        sites.zone,
        sites.is_assessed_by_interval,
        doubts.feed,
        doubts.event_id,
        case doubts.feed
            when 'events' then doubts.event_kind when 'prd_tests' then 'test' else 'assessment'
        end as kind,
        greatest(doubts.start_date, sites.start_date) as start_date,
        least(doubts.end_date, sites.end_date) as end_date,
        doubts.rule
    from doubts
    inner join prd_sites as sites
        on
            coalesce(doubts.zone, sites.zone) in (sites.whole_zone, sites.sub_zone)
            and (doubts.held_kind = 'market' or doubts.held_id = sites.provider)
    where
        doubts.feed in ('events', 'assessment_intervals', 'prd_tests')
        and doubts.held_kind in ('market', 'provider')
        and doubts.prd_items = 'performance'
        and not (doubts.feed = 'events' and coalesce(doubts.event_kind, '') = 'test')
    union distinct
    select
        sites.provider,
        sites.zone,
        sites.is_assessed_by_interval,
        doubts.feed,
        assessed.event_id,
        'assessment' as kind,
        assessed.operating_date as start_date,
        assessed.operating_date as end_date,
        doubts.rule
    from doubts
    inner join prd_sites as sites on doubts.held_id = sites.pnode_id
    inner join {{ ref('int_assessment_intervals') }} as assessed
        on
            {{ is_assessed_place('sites', 'assessed') }}
            and assessed.operating_date between sites.start_date and sites.end_date
    where doubts.aspect = 'price' and {{ is_doubted_on('doubts', 'assessed.operating_date') }}
),

united as (
    select
        'capacity' as program,
        *
    from of_capacity
    where coalesce(kind, '') <> 'max_emergency'
    union all
    select
        'prd' as program,
        provider,
        zone,
        'prd' as product,
        event_id,
        kind,
        start_date,
        end_date,
        rule,
        true as is_call_doubted
    from of_prd
    -- Before 2022/2023 only a maximum emergency or a test measured PRD.
    where
        is_assessed_by_interval
        or coalesce(kind, '') not in ('emergency', 'pre_emergency', 'assessment')
)

select
    united.program,
    {{ resource('united') }},
    days.delivery_year,
    coalesce(united.event_id, cast(united.start_date as string)) as event_id,
    coalesce(united.kind, 'unknown') as kind,
    min(united.start_date) as start_date,
    max(united.end_date) as end_date,
    min(united.rule) as rule,
    bool_or(united.is_call_doubted) as is_call_doubted
from united
inner join {{ ref('int_calendar_days') }} as days on united.start_date = days.operating_date
cross join {{ source('run', 'as_of') }} as run
where united.start_date <= least(united.end_date, run.as_of_date)
group by all
