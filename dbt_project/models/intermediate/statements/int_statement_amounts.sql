-- What a statement of those months would say today: each amount as it stands, or as it was stated
-- if it is carried. With it goes what a later version needs in order to say why it moved: an
-- economic day's quantities, and its subject's terms. An amount is an estimate until PJM has
-- confirmed it, and while a price or threshold of its hours is provisional.

{% set columns = ['month', 'area', 'program', 'amount_usd'] + amount_key() %}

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
        max(nbt_usd_per_mwh) as nbt_usd_per_mwh,
        bool_or(nbt_source = 'provisional') as has_provisional_nbt
    from {{ ref('economic_settlement_hours') }}
    where {{ month_of('operating_date') }} in (select months.month from months)
    group by resource_id, operating_date
),

unverified as (
    select * from {{ ref('lmp_hours') }}
    where not is_verified
),

-- An emergency is told by its event, and an economic day by its date.
unverified_claims as (
    select
        'economic' as kind,
        hours.resource_id,
        cast(hours.operating_date as string) as claim
    from {{ ref('economic_settlement_hours') }} as hours
    inner join unverified
        on hours.pnode_id = unverified.pnode_id and hours.hour_start_utc = unverified.hour_start_utc
    where unverified.market in ('rt', hours.market)
    union distinct
    select
        'emergency' as kind,
        hours.registration_id as resource_id,
        hours.event_id as claim
    from {{ ref('emergency_settlement_hours') }} as hours
    inner join unverified
        on hours.pnode_id = unverified.pnode_id and hours.hour_start_utc = unverified.hour_start_utc
    where unverified.market = 'rt'
),

carried as (
    select * from {{ ref('int_amounts_to_carry') }}
    where is_carried
)

select
    {% for column in columns %}
    amounts.{{ column }},
    {% endfor %}
    amounts.status,
    false as is_carried,
    amounts.amount_usd is not null and (
        {{ is_unconfirmed('amounts.status') }}
        or unverified_claims.claim is not null
        or coalesce(market.has_provisional_nbt, false)
    ) as is_estimate,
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
left join unverified_claims
    on
        {{ claim_kind('amounts') }} = unverified_claims.kind
        and amounts.resource_id = unverified_claims.resource_id
        and coalesce(amounts.event_id, cast(amounts.operating_date as string))
        = unverified_claims.claim
anti join carried on {{ same_amount('amounts', 'carried') }}
union all
select
    {% for column in columns %}
    stated.{{ column }},
    {% endfor %}
    carried.status,
    true as is_carried,
    stated.is_estimate,
    {% for column, _ in statement_quantities() %}
    stated.{{ column }},
    {% endfor %}
    stated.location_terms,
    stated.registration_terms
from {{ ref('int_stated_amounts') }} as stated
inner join carried on {{ same_amount('stated', 'carried') }}
