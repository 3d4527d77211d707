"""What several reports need of the large tables, worked out once in the schema `shared`."""

from negawatt.common.database import Connection

MOST_DAYS = 30
MOST_OTHERS = 60
MOST_AMOUNTS = 100
MOST_MEMBERS = 20
MOST_EVENTS = 100
MOST_EVENT_ROWS = 25_000
MOST_DAY_ROWS = 5_000
LEAST_EVENT_ROWS = 50
SMALL_PORTFOLIO_SITES = 300
"""Up to this size, every site has a page, and `_SMALL_TIMES` as many amounts are explained."""
_SMALL_TIMES = 2
_TIMES = f"""(
    select if(count(*) <= {SMALL_PORTFOLIO_SITES}, {_SMALL_TIMES}, 1) from marts.dim_locations
)"""
IS_DAILY = "(area <> 'energy' and event_id is null)"
"""The amount is owed anew each day, and so is mostly the same from one day to the next."""
SIZE = "coalesce(abs(amount_usd)::double, 0) * 1e7 + (operating_date - date '2000-01-01')"
"""Puts amounts in the order of their size, and then of their date."""

# `least_size` is the size that the largest amounts of each row all reach.
_TOTALS = f"""
    select month, area, provider, zone, item, amount_usd is null as is_held,
        if(is_held, status, null) as held_by,
        sum(greatest(amount_usd, 0)) filter (not is_held) as credits_usd,
        sum(least(amount_usd, 0)) filter (not is_held) as charges_usd,
        bool_or({IS_DAILY}) as is_daily,
        count(*) as amounts_count, count(*) - count(amount_usd) as held_count,
        min(operating_date) as first_day, max(operating_date) as last_day,
        max({SIZE}, {MOST_AMOUNTS})[-1] as least_size
    from marts.amounts group by all
"""
_NETTED = f"""
    select * exclude (held_by), held_by as status, credits_usd + charges_usd as amount_usd
    from ({_TOTALS})
"""
# Each of the last twelve months in turn gives its next day: the largest first, after one held.
_DAYS = f"""
    with months as (
        select distinct month from shared.totals where item like 'economic%'
        order by month desc limit 12
    ),
    days as (
        select resource_id, operating_date, date_trunc('month', operating_date) as month,
            coalesce(provider, 'unknown') as provider, coalesce(zone, 'unknown') as zone,
            abs(da_credit_usd + rt_credit_usd) as size
        from marts.economic_settlement_days
        where operating_date >= (select min(month) from months)
    ),
    ranked as (
        select *, row_number() over (
            partition by month, size is null order by size desc, operating_date, resource_id
        ) as place
        from days qualify place <= {MOST_DAYS * _SMALL_TIMES}
    ),
    chosen as (
        select provider, zone, resource_id as subject, operating_date, resource_id
        from ranked order by place, month desc, size nulls first limit {MOST_DAYS} * {_TIMES}
    ),
    -- A group's members have a page each, beside the group's own.
    members as (
        select distinct chosen.*, registration_id
        from chosen join marts.reduction_hours using (resource_id, operating_date)
        where registration_id <> resource_id
        qualify dense_rank() over (
            partition by resource_id, operating_date order by registration_id
        ) <= {MOST_MEMBERS}
        order by operating_date desc, resource_id, registration_id limit {MOST_DAYS} * {_TIMES}
    )
    select *, resource_id as registration_id from chosen union all from members order by all
"""
# Likewise each other item, in each month. A daily amount gives one day, unless it is nothing.
_OTHERS = f"""
    with candidates as (
        select * from marts.amounts
        where item not like 'economic%' and item <> 'special_member_payment_fee'
            and (event_id is not null or amount_usd is distinct from 0)
        qualify row_number() over (
            partition by provider, zone, item, subject, month, amount_usd is null
            order by abs(amount_usd) desc, operating_date desc
        ) = 1
    ),
    ranked as (
        select *, row_number() over (
            partition by item, month, amount_usd is null
            order by abs(amount_usd) desc, operating_date desc, provider, zone, subject
        ) as place
        from candidates
    )
    select provider, zone, subject, operating_date, area, resource_id, event_id, product
    from ranked group by all
    order by min(place), operating_date desc, provider, zone, subject, area
    limit {MOST_OTHERS} * {_TIMES}
"""
# Events come before economic days, and the newest first. Each page lists all its sites while the
# events' pages together stay within `MOST_EVENT_ROWS`, or the days' within `MOST_DAY_ROWS`, and
# after that those furthest short.
_EVENTS = f"""
    with called as (
        select event_id, if(event_id is null, operating_date, null) as economic_day,
            min(operating_date) as day, min(kind) as kind, count(*) as rows_count,
            count(location_id) as sites_count, bool_or(is_assessed) as is_assessed,
            sum(expected_kw) as expected_kw,
            sum(delivered_kw) filter (expected_kw is not null) as delivered_kw,
            count(*) filter (expected_kw is not null and delivered_kw is null) as unmeasured_count,
            sum(amount_usd) as amount_usd, sum(held_count) as held_count
        from marts.site_events group by all
    ),
    listed as (
        select event_id, min(operating_date) as day, min(kind) as kind,
            string_agg(distinct zone, ', ' order by zone) as zones, min(start_utc) as start_utc,
            max(end_utc) as end_utc
        from marts.dim_events where operating_date is not null group by all
    ),
    events as (
        select called.*, zones, start_utc, end_utc from called left join listed using (event_id)
        union all by name
        select *, 0 as rows_count, 0 as sites_count, 0 as held_count
        from listed anti join called using (event_id)
    )
    select *, row_number() over in_turn as place,
        row_number() over of_kind
            <= if(event_id is null, {MOST_DAYS} * {_TIMES}, {MOST_EVENTS}) as has_page,
        if(
            sum(rows_count) over of_kind
                <= if(event_id is null, {MOST_DAY_ROWS}, {MOST_EVENT_ROWS}),
            rows_count, least(rows_count, {LEAST_EVENT_ROWS})
        ) as shown_count
    from events window in_turn as (order by event_id is null, day desc, event_id),
        of_kind as (partition by event_id is null order by day desc, event_id)
"""


def share(connection: Connection) -> None:
    """The tables last while the warehouse is open, and every connection to it sees them."""
    connection.execute("attach if not exists ':memory:' as shared (read_write)")
    tables = {"totals": _NETTED, "days": _DAYS, "others": _OTHERS, "events": _EVENTS}
    for name, query in tables.items():
        connection.execute(f"create or replace table shared.{name} as {query}")
