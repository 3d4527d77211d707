-- Each program's measures and each site's money, stacked and then merged into one row for each site
-- and occasion: an event, or an economic day. Nothing is worked out here but totals.

{% set columns = {
    'kind': 'string', 'event_id': 'string', 'operating_date': 'date', 'provider': 'string',
    'location_id': 'string', 'registration_id': 'string', 'resource_id': 'string',
    'customer': 'string', 'amount_zone': 'string', 'amount_program': 'string', 'held_by': 'string',
    'amount_status': 'string', 'forfeit_reason': 'string', 'is_assessed': 'boolean',
    'hour_count': 'double', 'target_load_kw': 'double', 'target_status': 'string',
    'load_kw': 'double', 'nominated_kw': 'double', 'expected_kw': 'double',
    'delivered_kw': 'double',
    'delivered_mwh': 'double', 'amount_usd': 'decimal(18, 2)', 'customer_usd': 'decimal(18, 2)',
    'provider_usd': 'decimal(18, 2)',
} %}
{% set called = ['kind', 'event_id', 'operating_date', 'provider', 'location_id'] %}
{% set measures = [
    'is_assessed', 'hour_count', 'target_load_kw', 'target_status', 'load_kw', 'expected_kw'
] %}

with capacity as (
    select * from {{ ref('int_site_capacity_events') }}
),

prd as (
    select * from {{ ref('int_site_prd_events') }}
),

-- A registration with capacity is measured as that. Emergency energy adds only its MWh.
emergency_energy as (
    select
        hours.event_id,
        hours.registration_id,
        hours.location_id,
        min(calls.provider) as provider,
        min(hours.operating_date) as operating_date,
        bool_or(programs.has_capacity) as has_capacity,
        min(hours.forfeit_reason) as forfeit_reason,
        count(*) as hour_count,
        {{ total_if_whole('hours.metered_kwh * hours.capability_share') }} / count(*) as load_kw,
        bool_and(hours.capability_share = 1 and hours.cbl_method <> 'metered_generation')
            as is_own_load,
        {{ total_if_whole('hours.delivered_mwh') }} as delivered_mwh
    from {{ ref('emergency_settlement_hours') }} as hours
    inner join {{ ref('emergency_settlements') }} as calls
        on hours.event_id = calls.event_id and hours.registration_id = calls.registration_id
    inner join {{ ref('programs') }} as programs on calls.program = programs.program
    where programs.is_paid_emergency_energy
    group by hours.event_id, hours.registration_id, hours.location_id
),

stacked as (
    select {{ row_of(
        columns, called + measures + ['registration_id', 'held_by', 'nominated_kw', 'delivered_kw']
    ) }}
    from capacity
    union all
    select {{ row_of(
        columns, called + measures + ['held_by'], amount_program="'prd'", nominated_kw='nominal_kw',
        delivered_kw='case when held_by is null then delivered_kw end'
    ) }}
    from prd
    {% for program in ['capacity', 'prd'] %}
    union all
    select {{ row_of(
        columns, ['event_id', 'provider'], kind='min(kind)', operating_date='min(operating_date)',
        amount_zone='commitment_zone', amount_program="'" ~ program ~ "'",
        is_assessed='bool_or(is_assessed)', expected_kw=exact_sum('unregistered_kw'), delivered_kw=0
    ) }}
    from {{ program }}
    where {{ comparable('unregistered_kw') }} > 0
    group by event_id, provider, commitment_zone
    {% endfor %}
    union all
    select {{ row_of(
        columns,
        ['event_id', 'operating_date', 'provider', 'location_id', 'registration_id',
         'delivered_mwh', 'forfeit_reason'],
        is_assessed='case when not has_capacity then false end',
        hour_count='case when not has_capacity then hour_count end',
        target_status="case when not has_capacity then 'no_target' end",
        load_kw='case when not has_capacity and is_own_load then load_kw end',
        delivered_kw='case when not has_capacity then 1000 * delivered_mwh / hour_count end'
    ) }}
    from emergency_energy
    union all
    select {{ row_of(
        columns,
        ['operating_date', 'provider', 'location_id', 'registration_id', 'resource_id',
         'hour_count', 'target_load_kw', 'target_status', 'load_kw', 'delivered_mwh',
         'forfeit_reason'],
        is_assessed='true', expected_kw='1000 * expected_mwh / hour_count',
        delivered_kw='1000 * delivered_mwh / hour_count'
    ) }}
    from {{ ref('int_site_economic_days') }}
    union all
    select {{ row_of(
        columns,
        ['event_id', 'operating_date', 'provider', 'location_id', 'registration_id', 'amount_usd',
         'customer', 'customer_usd', 'provider_usd'],
        resource_id='case when event_id is null then resource_id end',
        amount_zone='case when location_id is null then zone end',
        amount_program="case when location_id is null or area = 'prd' then program end",
        amount_status='status'
    ) }}
    from {{ ref('site_amounts') }}
    where event_id is not null or resource_id is not null
),

{% set is_held = 'amount_status is not null and amount_usd is null' %}
{% set provider = "coalesce(nullif(provider, '(blank)'), 'unknown')" %}
merged as (
    select
        event_id,
        {{ provider }} as provider,
        location_id,
        registration_id,
        amount_zone,
        amount_program,
        coalesce(min(case when amount_status is null then operating_date end), min(operating_date))
            as operating_date,
        {% for name in measures + [
            'kind', 'resource_id', 'held_by', 'forfeit_reason',
            'nominated_kw', 'delivered_kw', 'delivered_mwh'
        ] %}
        min({{ name }}) as {{ name }},
        {% endfor %}
        min(customer) as customer,
        min(customer) <> max(customer) as has_two_customers,
        min(case when {{ is_held }} then amount_status end) as amount_held_by,
        coalesce(
            min(case when amount_usd <> 0 and amount_status = 'estimated' then amount_status end),
            min(case when amount_usd <> 0 then amount_status end),
            min(amount_status)
        ) as amount_status,
        {% for name in ['amount_usd', 'customer_usd', 'provider_usd'] %}
        case
            when count(amount_status) = 0 and min(held_by) is not null then null
            when sum({{ name }}) <> 0 or count({{ name }}) = count(amount_status)
                then cast(coalesce(sum({{ name }}), 0) as decimal(18, 2))
        end as {{ name }},
        {% endfor %}
        count(case when {{ is_held }} then 1 end) as held_count
    from stacked
    group by
        event_id, {{ provider }}, location_id, registration_id, amount_zone, amount_program,
        case when event_id is null then operating_date end,
        case when location_id is null then resource_id end
    -- A charge of nothing is shared among all of a provider's sites, called or not.
    having bool_or(amount_status is null or coalesce(amount_usd <> 0, true))
),

events as (
    select
        event_id,
        min(kind) as kind
    from {{ ref('dim_events') }}
    group by event_id
)

select
    case
        when merged.event_id is null then 'economic'
        else coalesce(merged.kind, events.kind, 'other')
    end as kind,
    merged.event_id,
    merged.operating_date,
    merged.provider,
    coalesce(merged.amount_zone, sub_zones.zone, locations.zone) as zone,
    coalesce(merged.amount_program, registrations.program, 'unknown') as program,
    merged.location_id,
    merged.registration_id,
    merged.resource_id,
    case
        when merged.has_two_customers then null
        else coalesce(merged.customer, contracts.customer)
    end as customer,
    coalesce(
        merged.amount_held_by,
        merged.held_by,
        case
            when not merged.is_assessed and merged.delivered_mwh is null and merged.amount_usd = 0
                then 'not_assessed'
        end,
        merged.amount_status,
        'no_amount'
    ) as status,
    merged.forfeit_reason,
    merged.is_assessed,
    merged.hour_count,
    {{ comparable('merged.target_load_kw') }} as target_load_kw,
    case
        when merged.target_load_kw is not null then merged.target_status
        when merged.target_status = 'no_target' or merged.location_id is null then 'no_target'
        else 'unknown'
    end as target_status,
    {% for name in ['load_kw', 'nominated_kw', 'expected_kw', 'delivered_kw'] %}
    {{ comparable('merged.' ~ name) }} as {{ name }},
    {% endfor %}
    {{ comparable('merged.expected_kw - merged.delivered_kw') }} as under_delivery_kw,
    {{ comparable('merged.delivered_mwh') }} as delivered_mwh,
    merged.amount_usd,
    case
        when coalesce(merged.customer, contracts.customer) is not null then merged.customer_usd
    end as customer_usd,
    merged.provider_usd,
    merged.held_count
from merged
left join events on merged.event_id = events.event_id
left join {{ ref('dim_registrations') }} as registrations
    on merged.registration_id = registrations.registration_id
left join {{ ref('stg_location_periods') }} as locations
    on {{ location_on('locations', 'merged.location_id', 'merged.operating_date') }}
left join {{ ref('dim_events') }} as sub_zones
    on merged.event_id = sub_zones.event_id and locations.sub_zone = sub_zones.zone
left join {{ ref('int_contract_spans') }} as contracts
    on {{ location_on('contracts', 'merged.location_id', 'merged.operating_date') }}
