{{ config(materialized='view') }}

-- Each energy amount that a provider is owed an answer on. Credits are positive.

with amounts as (
    {% for item, status, amount in [
        ('economic_da_credit', 'status', 'da_credit_usd'),
        ('economic_rt_credit', 'status', 'rt_credit_usd'),
        ('economic_make_whole', 'make_whole_status', 'make_whole_usd'),
        ('economic_deviation_charge', 'deviation_status', '-deviation_charge_usd'),
    ] %}
    select
        provider,
        zone,
        program,
        '{{ item }}' as item,
        operating_date,
        resource_id as subject,
        coalesce(nullif({{ status }}, 'ok'), status) as status,
        {{ amount }} as amount_usd
    from {{ ref('economic_settlement_days') }}
    union all
    {% endfor %}
    {% for item, status, amount in [
        ('emergency_energy_credit', 'status', 'energy_credit_usd'),
        ('emergency_make_whole', 'make_whole_status', 'make_whole_usd'),
    ] %}
    select
        provider,
        zone,
        program,
        '{{ item }}' as item,
        operating_date,
        {{ joined(['registration_id', "' in '", 'event_id']) }} as subject,
        coalesce(nullif({{ status }}, 'ok'), status) as status,
        {{ amount }} as amount_usd
    from {{ ref('emergency_settlements') }}
    where status <> 'capacity_only' and operating_date is not null
    union all
    {% endfor %}
    select
        provider,
        zone,
        program,
        item,
        operating_date,
        subject,
        status,
        -fee_usd as amount_usd
    from {{ ref('int_special_member_fees') }}
)

select
    coalesce(provider, 'unknown') as provider,
    coalesce(zone, 'unknown') as zone,
    coalesce(program, 'unknown') as program,
    item,
    operating_date,
    subject,
    status,
    cast(amount_usd as decimal(18, 2)) as amount_usd
from amounts
