{{ by_day() }}

-- A customer has its contract's penalty share of a charge or penalty, and its revenue share of all
-- else, so that a buy-back or a fee follows the credit that it offsets. (An assumption.) Each part
-- is rounded by itself. While a location's weight is unknown, so are the others' true parts.

with placed as (
    select
        sites.*,
        cast(coalesce(own.part_usd, sites.amount_usd) as decimal(18, 2)) as part_usd,
        case when own.part_usd is null then sites.shared_by else 'reduction' end as part_shared_by,
        case
            when own.part_usd is null then sites.site_share
            else cast(own.part_usd as double) / nullif(cast(own.amount_usd as double), 0)
        end as part_share,
        contracts.customer,
        contracts.file as contract_file,
        contracts.line as contract_line,
        case
            when contracts.customer is null then null
            when sites.item like '%charge' or sites.item like '%penalty'
                then contracts.penalty_share
            else contracts.revenue_share
        end as customer_share,
        case
            when sites.location_id is null then 'no_site'
            when contracts.customer is null then coalesce(contracts.status, 'no_contract')
            when sites.amount_usd is null then 'amount_held'
            when sites.doubt is not null then 'site_share_unknown'
            else 'ok'
        end as customer_status
    from {{ ref('int_site_shares') }} as sites
    left join {{ ref('int_site_rt_credits') }} as own
        on
            {{ same_amount('sites', 'own') }}
            and sites.registration_id = own.registration_id
            and sites.location_id = own.location_id
    left join {{ ref('int_contract_spans') }} as contracts
        on
            sites.location_id = contracts.location_id
            and sites.contract_date between contracts.start_date and contracts.end_date
)

{% set customer_usd = cents(
    "case when customer_status = 'ok' then part_usd * customer_share end"
) %}
select
    month,
    area,
    provider,
    zone,
    program,
    item,
    subject,
    operating_date,
    status,
    part_usd as amount_usd,
    resource_id,
    event_id,
    product,
    location_id,
    registration_id,
    part_shared_by as shared_by,
    part_share as site_share,
    customer,
    customer_status,
    customer_share,
    {{ customer_usd }} as customer_usd,
    cast(case
        when customer_status in ('no_site', 'no_contract') then part_usd
        else part_usd - {{ customer_usd }}
    end as decimal(18, 2)) as provider_usd,
    contract_file,
    cast(contract_line as bigint) as contract_line
from placed
