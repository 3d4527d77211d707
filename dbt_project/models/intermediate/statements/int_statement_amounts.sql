-- Today's amounts in those months, with what a later version needs in order to say why one moved:
-- an economic day's quantities, and its subject's terms.

with months as (
    select month from {{ ref('int_statement_months') }}
),

loads as (
    select
        resource_id,
        operating_date,
        {{ exact_sum('cbl_kwh') }} as cbl_kwh,
        {{ exact_sum('metered_kwh') }} as metered_kwh,
        {{ exact_mean('loss_factor') }} as loss_factor
    from {{ ref('int_member_hours') }}
    where {{ month_of('operating_date') }} in (select months.month from months)
    group by resource_id, operating_date
),

market as (
    select
        resource_id,
        operating_date,
        {{ exact_sum('dispatched_mw') }} as dispatched_mwh,
        {{ exact_mean("case when market = 'da' then da_lmp_usd_per_mwh end") }}
            as da_lmp_usd_per_mwh,
        {{ exact_mean('rt_lmp_usd_per_mwh') }} as rt_lmp_usd_per_mwh,
        max(nbt_usd_per_mwh) as nbt_usd_per_mwh
    from {{ ref('economic_settlement_hours') }}
    where {{ month_of('operating_date') }} in (select months.month from months)
    group by resource_id, operating_date
)

select
    amounts.*,
    market.dispatched_mwh,
    loads.cbl_kwh,
    loads.metered_kwh,
    loads.loss_factor,
    market.da_lmp_usd_per_mwh,
    market.rt_lmp_usd_per_mwh,
    market.nbt_usd_per_mwh,
    terms.location_terms,
    terms.registration_terms
from {{ ref('amounts') }} as amounts
inner join months on amounts.month = months.month
left join market
    on
        amounts.item like 'economic%'
        and amounts.subject = market.resource_id
        and amounts.operating_date = market.operating_date
left join loads
    on market.resource_id = loads.resource_id and market.operating_date = loads.operating_date
left join {{ ref('int_statement_terms') }} as terms
    on amounts.month = terms.month and {{ resource_of('amounts') }} = terms.subject
