-- Through 2021/2022. A call is a maximum emergency or a test, for one committed provider and zone.
-- These are its whole clock hours, with the load and MESL of each location that counts in each: in
-- an event, those whose real-time LMP has reached their trigger (PRD whitepaper, 10), and in a
-- test, all (13). Load takes no loss factor. A call with no whole hour has one row, with no hour.

with tests as (
    {{ current_rows('prd_tests', ['provider', 'zone', 'start_utc']) }}
),

declared as (
    select distinct
        'event' as kind,
        event_id as call_id,
        cast(null as string) as provider,
        zone,
        start_utc,
        end_utc,
        refused_by
    from {{ ref('stg_events') }}
    where kind = 'max_emergency'
    union all
    select
        'test' as kind,
        cast(start_utc as string) as call_id,
        provider,
        {{ zone_name('zone') }} as zone,
        start_utc,
        end_utc,
        refused_by
    from tests
),

placed as (
    select
        declared.*,
        {{ whole_zone('declared.zone') }} as whole_zone,
        {{ hour_of(add_minutes('start_utc', 59)) }} as first_hour_utc
    from declared
),

calls as (
    select
        placed.kind,
        placed.call_id,
        days.provider,
        days.zone,
        days.whole_zone,
        placed.zone as called_zone,
        days.operating_date,
        placed.start_utc,
        placed.first_hour_utc,
        case when placed.refused_by is null
                then {{ hours_between('placed.first_hour_utc', hour_of('placed.end_utc')) }}
        end as hour_count,
        placed.refused_by
    from placed
    inner join {{ ref('int_calendar_hours') }} as calendar
        on {{ hour_of('coalesce(placed.start_utc, placed.end_utc)') }} = calendar.hour_start_utc
    inner join {{ ref('int_prd_days') }} as days
        on
            placed.whole_zone = days.whole_zone
            and calendar.operating_date = days.operating_date
            and (days.zone in (placed.zone, days.whole_zone) or placed.zone = placed.whole_zone)
            and days.provider = coalesce(placed.provider, days.provider)
    cross join {{ ref('capacity_limits') }} as limits
    where {{ capacity_year('days.delivery_year') }} < limits.prd_assessed_first_year
),

numbered as (
    select
        *,
        {{ each_integer(1, 'greatest(hour_count, 1)') }} as hour_number
    from calls
),

hours as (
    select
        *,
        case when hour_count > 0 then {{ add_hours('first_hour_utc', 'hour_number - 1') }} end
            as hour_start_utc
    from numbered
),

zone_hours as (
    select distinct
        whole_zone,
        hour_start_utc
    from hours
),

sites as (
    select
        zone_hours.hour_start_utc,
        spans.*,
        {{ not_below('meter.kwh') }} as load_kw,
        prices.lmp_usd_per_mwh >= spans.trigger_usd_per_mwh as is_triggered
    from zone_hours
    inner join {{ ref('int_calendar_hours') }} as calendar
        on zone_hours.hour_start_utc = calendar.hour_start_utc
    inner join {{ ref('int_prd_registration_spans') }} as spans
        on
            zone_hours.whole_zone = spans.whole_zone
            and calendar.operating_date between spans.start_date and spans.end_date
    left join {{ ref('meter_hours') }} as meter
        on
            spans.location_id = meter.location_id
            and zone_hours.hour_start_utc = meter.hour_start_utc
    left join {{ ref('lmp_hours') }} as prices
        on
            spans.pnode_id = prices.pnode_id
            and prices.market = 'rt'
            and zone_hours.hour_start_utc = prices.hour_start_utc
    where spans.is_counted or spans.blocked_by is not null
),

zones as (
    select
        whole_zone,
        hour_start_utc,
        {{ exact_sum('load_kw') }} / 1000 as load_mw,
        {{ exact_sum('expected_peak_kw') }} / 1000 as expected_peak_mw,
        count(load_kw) = count(*) as is_whole
    from sites
    where is_counted
    group by whole_zone, hour_start_utc
),

members as (
    select
        hours.kind,
        hours.call_id,
        hours.provider,
        hours.zone,
        hours.whole_zone,
        hours.hour_start_utc,
        sites.location_id,
        min(hours.operating_date) as operating_date,
        min(hours.start_utc) as start_utc,
        bool_or(sites.is_counted and (hours.kind = 'test' or sites.is_triggered)) as counts,
        max(sites.load_kw) as load_kw,
        max(sites.mesl_kw) as mesl_kw,
        min(case
            when hours.refused_by is not null then hours.refused_by
            when sites.blocked_by is not null or sites.location_id is null then sites.blocked_by
            when sites.load_kw is null then 'missing_meter_data'
            when hours.kind = 'event' and sites.is_triggered is null then 'missing_price'
        end) as blocked_by
    from hours
    left join sites
        on
            hours.provider = sites.provider
            and hours.zone = sites.zone
            and hours.hour_start_utc = sites.hour_start_utc
            and hours.called_zone in (sites.whole_zone, sites.sub_zone)
    group by all
)

select
    members.kind,
    members.call_id,
    members.provider,
    members.zone,
    members.hour_start_utc,
    members.location_id,
    members.operating_date,
    members.start_utc,
    case when members.counts then members.load_kw / 1000 end as load_mw,
    case when members.counts then members.mesl_kw / 1000 end as mesl_mw,
    members.blocked_by,
    zone_load.metered_mw as zone_load_mw,
    coalesce(zones.load_mw, 0) as zone_prd_load_mw,
    coalesce(zones.expected_peak_mw, 0) as zone_prd_peak_mw,
    coalesce(zones.is_whole, true) as has_zone_prd_load
from members
left join zones
    on members.whole_zone = zones.whole_zone and members.hour_start_utc = zones.hour_start_utc
left join {{ ref('int_zone_load_hours') }} as zone_load
    on members.whole_zone = zone_load.zone and members.hour_start_utc = zone_load.hour_start_utc
