-- Today's amounts in those months, with what a later version needs in order to say why one moved:
-- an economic day's quantities, and hashes of its subject's terms during the month.

with months as (
    select
        month,
        {{ add_days(add_months('month', 1), -1) }} as last_date
    from {{ ref('int_statement_months') }}
),

loads as (
    select
        resource_id,
        operating_date,
        {{ steady_sum('cbl_kwh') }} as cbl_kwh,
        {{ steady_sum('metered_kwh') }} as metered_kwh,
        {{ steady_mean('loss_factor') }} as loss_factor
    from {{ ref('int_member_hours') }}
    where {{ month_of('operating_date') }} in (select months.month from months)
    group by resource_id, operating_date
),

market as (
    select
        resource_id,
        operating_date,
        {{ steady_sum('dispatched_mw') }} as dispatched_mwh,
        {{ steady_mean("case when market = 'da' then da_lmp_usd_per_mwh end") }}
            as da_lmp_usd_per_mwh,
        {{ steady_mean('rt_lmp_usd_per_mwh') }} as rt_lmp_usd_per_mwh,
        max(nbt_usd_per_mwh) as nbt_usd_per_mwh
    from {{ ref('economic_settlement_hours') }}
    where {{ month_of('operating_date') }} in (select months.month from months)
    group by resource_id, operating_date
),

sites as (
    {{ subject_locations() }}
),

terms as (
    select
        months.month,
        sites.subject,
        md5({{ listed(
            "concat_ws('|', location_id, edc, lse, zone, sub_zone, pnode_id, loss_factor, capability_kw)"
        ) }}) as location_terms,
        md5({{ listed(
            "concat_ws('|', registration_id, location_id, provider, program, status, cbl_method,
            wsa_kw_per_degree_f, normal_output_kw, participants, dispatch_group,
            minimum_dispatch_usd_per_mwh, shutdown_cost_usd,
            greatest(start_date, months.month), least(end_date, months.last_date))"
        ) }}) as registration_terms
    from months
    inner join sites on months.month <= sites.end_date and months.last_date >= sites.start_date
    group by months.month, sites.subject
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
left join terms on amounts.month = terms.month and amounts.subject = terms.subject
