-- PRD whitepaper, 9.1: a transfer takes MW from one provider and gives them to another for its
-- term. Assumed: MW that were committed in an FRR service area stay so.

with commitments as (
    {{ current_rows('prd_commitments', ['provider', 'zone', 'delivery_year', 'auction']) }}
),

transfers as (
    {{ current_rows(
        'prd_transfers', ['from_provider', 'to_provider', 'zone', 'auction', 'start_date']
    ) }}
),

positions as (
    select
        provider,
        {{ zone_name('zone') }} as zone,
        delivery_year,
        auction,
        'commitment' as kind,
        provider as origin,
        {{ day_of_delivery_year('delivery_year', 6, 1) }} as start_date,
        {{ day_of_delivery_year('delivery_year', 5, 31, -1) }} as end_date,
        nominal_mw,
        is_frr,
        refused_by,
        file,
        line
    from commitments
    {% for kind, provider, sign in [('given', 'from_provider', -1), ('taken', 'to_provider', 1)] %}
    union all
    select
        transfers.{{ provider }} as provider,
        {{ zone_name('transfers.zone') }} as zone,
        calendar.delivery_year,
        transfers.auction,
        '{{ kind }}' as kind,
        transfers.from_provider as origin,
        transfers.start_date,
        least(
            case when transfers.end_date >= transfers.start_date then transfers.end_date end,
            {{ day_of_delivery_year('calendar.delivery_year', 5, 31, -1) }}
        ) as end_date,
        {{ sign }} * transfers.nominal_mw as nominal_mw,
        cast(null as boolean) as is_frr,
        transfers.refused_by,
        transfers.file,
        transfers.line
    from transfers
    inner join {{ ref('int_calendar_days') }} as calendar
        on transfers.start_date = calendar.operating_date
    {% endfor %}
)

select
    provider,
    zone,
    {{ whole_zone('zone') }} as whole_zone,
    delivery_year,
    auction,
    kind,
    start_date,
    end_date,
    nominal_mw,
    coalesce(bool_or(is_frr) over (partition by origin, zone, delivery_year, auction), false)
        as is_frr,
    concat_ws(' ', provider, zone, delivery_year, auction) as commitment_id,
    refused_by,
    file,
    line
from positions
