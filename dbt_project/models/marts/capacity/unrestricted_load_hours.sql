-- Unrestricted load is metered load plus add-backs (DD-1 J). Where PJM's total is not given, the
-- RTO's is the sum of the zones, in hours that have every zone seen in that month. The five peaks
-- are found from it, so it leaves out what PRD adds back only because an hour is one of them.

with metered as (
    select
        loads.*,
        calendar.operating_date,
        calendar.hour_ending,
        {{ month_of('calendar.operating_date') }} as month
    from {{ ref('stg_zone_load') }} as loads
    inner join {{ ref('int_calendar_hours') }} as calendar
        on loads.hour_start_utc = calendar.hour_start_utc
),

parts as (
    select metered.*
    from metered
    semi join {{ ref('zones') }} as known on metered.zone = known.zone
),

seen as (
    select
        month,
        count(distinct zone) as zone_count
    from parts
    group by month
),

summed as (
    select
        parts.hour_start_utc,
        parts.operating_date,
        parts.hour_ending,
        case
            when count(parts.metered_mw) = max(seen.zone_count)
                then {{ exact_sum('parts.metered_mw') }}
        end as metered_mw,
        count(*) = (select count(*) from {{ ref('zones') }}) as is_whole
    from parts
    inner join seen on parts.month = seen.month
    anti join metered as total
        on parts.hour_start_utc = total.hour_start_utc and total.zone = 'RTO'
    group by parts.hour_start_utc, parts.operating_date, parts.hour_ending
),

areas as (
    select
        zone,
        hour_start_utc,
        operating_date,
        hour_ending,
        metered_mw,
        true as is_whole
    from metered
    union all
    select
        'RTO' as zone,
        hour_start_utc,
        operating_date,
        hour_ending,
        metered_mw,
        is_whole
    from summed
),

add_backs as (
    select
        case when grouping(zone) = 1 then 'RTO' else nullif(zone, 'RTO') end as area,
        hour_start_utc,
        {{ exact_sum('add_back_kw') }} / 1000 as add_back_mw,
        count(*) > count(add_back_kw) as lacks_some
    from {{ ref('int_add_back_hours') }}
    group by grouping sets ((hour_start_utc, zone), (hour_start_utc))
),

-- A call that is in doubt may have add-backs that are not listed.
doubts as (
    select distinct
        members.zone,
        holds.start_date,
        holds.end_date,
        cast(null as string) as load_rule
    from {{ ref('int_add_back_holds') }} as holds
    inner join {{ ref('int_registration_locations') }} as members
        on holds.location_id = members.location_id
    where holds.reach = 'call'
    union distinct
    select
        zone,
        start_date,
        end_date,
        rule as load_rule
    from {{ ref('int_doubts') }}
    where feed = 'zone_load'
),

doubted as (
    select
        areas.zone,
        areas.operating_date,
        min(doubts.load_rule) as load_rule
    from areas
    inner join doubts
        on
            areas.zone in ('RTO', doubts.zone)
            and {{ is_doubted_on('doubts', 'areas.operating_date') }}
    group by areas.zone, areas.operating_date
)

select
    areas.zone,
    areas.hour_start_utc,
    areas.operating_date,
    areas.hour_ending,
    case
        when areas.metered_mw is null then 'missing_zone_load'
        when not areas.is_whole then 'some_zones_only'
        when doubted.load_rule is not null then doubted.load_rule
        when add_backs.lacks_some or doubted.zone is not null then 'missing_add_backs'
        else 'ok'
    end as status,
    areas.metered_mw,
    coalesce(add_backs.add_back_mw, 0) as add_back_mw,
    areas.metered_mw + coalesce(add_backs.add_back_mw, 0) as unrestricted_mw
from areas
left join doubted on areas.zone = doubted.zone and areas.operating_date = doubted.operating_date
left join add_backs
    on areas.zone = add_backs.area and areas.hour_start_utc = add_backs.hour_start_utc
