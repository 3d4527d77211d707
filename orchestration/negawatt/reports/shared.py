"""What several reports need of the large tables, worked out once in the schema `shared`."""

from negawatt.database import Connection

MOST_DAYS = 30
MOST_OTHERS = 60
MOST_AMOUNTS = 100
SIZE = "coalesce(abs(amount_usd)::double, 0) * 1e7 + (operating_date - date '2000-01-01')"
"""Puts amounts in the order of their size, and then of their date."""

# `least_size` is the size that the largest amounts of each row all reach.
_TOTALS = f"""
    select month, area, provider, zone, item, amount_usd is null as is_held,
        if(is_held, status, null) as held_by,
        sum(greatest(amount_usd, 0)) filter (not is_held) as credits_usd,
        sum(least(amount_usd, 0)) filter (not is_held) as charges_usd,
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
        from days
    )
    select provider, zone, resource_id as subject, operating_date, resource_id,
        min(registration_id) as registration_id
    from (from ranked order by place, month desc, size nulls first limit {MOST_DAYS})
    join marts.reduction_hours using (resource_id, operating_date)
    group by all order by all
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
    limit {MOST_OTHERS}
"""


def share(connection: Connection) -> None:
    """The tables last while the warehouse is open, and every connection to it sees them."""
    connection.execute("attach if not exists ':memory:' as shared (read_write)")
    for name, query in {"totals": _NETTED, "days": _DAYS, "others": _OTHERS}.items():
        connection.execute(f"create or replace table shared.{name} as {query}")
