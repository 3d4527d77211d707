-- Why each held amount is held. One that no doubtful input reaches lacks an input, or follows
-- another held amount, and its status says which.

{% set key = 'amounts.' ~ (['month', 'area'] + amount_key()) | join(', amounts.') %}

with amounts as (
    select * from {{ ref('amounts') }}
    where amount_usd is null
),

energy as (
    select
        *,
        case
            when kind = 'economic' then resource_id
            else {{ joined(['registration_id', "' in '", 'resource_id']) }}
        end as subject
    from {{ ref('int_energy_holds') }}
),

doubted as (
    select
        {{ key }},
        energy.reached_by,
        {{ doubt_source('energy') }}
    from amounts
    inner join energy
        on
            amounts.subject = energy.subject
            and case when amounts.item like 'emergency%' then 'emergency' else 'economic' end
            = energy.kind
    where
        amounts.area = 'energy'
        and (energy.kind = 'emergency' or amounts.operating_date = energy.operating_date)
        and case energy.part
            when 'make_whole' then amounts.item like '%make_whole' or amounts.item like 'special%'
            when 'deviation' then amounts.item = 'economic_deviation_charge'
            when 'obligation' then amounts.item not like '%credit'
            else true
        end
    union all
    select
        {{ key }},
        'own' as reached_by,
        {{ doubt_source('unsettled') }}
    from amounts
    inner join {{ ref('int_unsettled_energy') }} as unsettled
        on
            amounts.item = unsettled.item
            and amounts.subject = unsettled.subject
            and amounts.operating_date = unsettled.operating_date
    union all
    -- An event that is itself in doubt may have called nobody.
    select
        {{ key }},
        'own' as reached_by,
        {{ doubt_source('sites') }}
    from amounts
    inner join {{ ref('int_doubted_sites') }} as sites
        on amounts.subject = {{ joined(['sites.registration_id', "' in '", 'sites.event_id']) }}
    where amounts.item like 'emergency%' and sites.aspect = 'event'
    union all
    select
        {{ key }},
        'provider' as reached_by,
        {{ doubt_source('held') }}
    from amounts
    inner join {{ ref('int_provider_holds') }} as held on {{ holds_amount('held', 'amounts') }}
    union all
    -- A provider's zones are netted, and its deficiency is weighed against its non-performance.
    select
        {{ key }},
        'provider' as reached_by,
        {{ doubt_source('held') }}
    from amounts
    inner join {{ ref('int_provider_holds') }} as held
        on amounts.area = held.area and amounts.provider = held.provider
    where
        amounts.status = held.rule
        and case
            when amounts.item like '%non_performance_charge' or amounts.item like '%bonus_credit'
                then held.items <> 'tests' and {{ is_doubted_on('held', 'amounts.operating_date') }}
            when amounts.item like '%test%'
                then held.items = 'tests' and {{ is_doubted_on('held', 'amounts.operating_date') }}
            when amounts.item like '%event%'
                then held.items = 'performance' and amounts.zone = held.zone
            when amounts.item = 'capacity_deficiency_charge'
                then held.items = 'performance' and amounts.zone = held.zone
        end
)

select
    {{ key }},
    amounts.rule,
    amounts.feed,
    amounts.file,
    cast(min(amounts.line) as bigint) as line,
    max(amounts.reached_by) as reached_by,
    amounts.finding_id
from doubted as amounts
group by all
union all
select
    {{ key }},
    coalesce(amounts.status, 'unknown') as rule,
    case
        when amounts.status in (
                'missing_meter_data', 'insufficient_history', 'estimated_meter_data'
            )
            then 'meter'
        when amounts.status in ('denied', 'withdrawn', 'disputed') then 'submissions'
        when amounts.status = 'missing_economic_offer' then 'dr_offers'
        when amounts.status = 'missing_price' then 'lmp'
        when amounts.status = 'missing_nbt' then 'nbt_prices'
        when amounts.status = 'missing_temperature' then 'weather'
        when amounts.status = 'missing_deviation_rate' then 'deviation_rates'
        when amounts.status = 'missing_offer' and amounts.item like 'economic%' then 'dr_offers'
        when amounts.status = 'missing_offer' then 'registrations'
    end as feed,
    cast(null as string) as file,
    cast(null as bigint) as line,
    'status' as reached_by,
    cast(null as string) as finding_id
from amounts
anti join doubted on {{ same_amount('amounts', 'doubted') }}
