{{ config(materialized='view') }}

-- Each energy amount that a provider is owed an answer on. Credits are positive.
-- An emergency's energy falls in the month of each hour, and its make-whole on its first day.
-- A credit on a price that PJM has not verified is an estimate, however far its filing has come.

{% set credits = ['energy_credit_usd', 'provisional_energy_credit_usd'] %}

with later_months as (
    select
        hours.event_id,
        hours.registration_id,
        {% for credit in credits %}
        {{ whole_sum('hours.' ~ credit) }} as {{ credit }},
        {% endfor %}
        min(hours.operating_date) as operating_date
    from {{ ref('emergency_settlement_hours') }} as hours
    inner join {{ ref('emergency_settlements') }} as events
        on hours.event_id = events.event_id and hours.registration_id = events.registration_id
    where {{ month_of('hours.operating_date') }} > events.operating_date
    group by hours.event_id, hours.registration_id, {{ month_of('hours.operating_date') }}
),

emergency_months as (
    {% for is_later in [false, true] %}
    {{ 'union all' if is_later }}
    select
        events.provider,
        events.zone,
        events.program,
        events.registration_id,
        events.event_id,
        events.status,
        events.has_unverified_price,
        {% for credit in credits %}
        {% if is_later %}
        max(later_months.{{ credit }}) as {{ credit }},
        {% else %}
        max(events.{{ credit }}) - coalesce(sum(later_months.{{ credit }}), 0) as {{ credit }},
        {% endif %}
        {% endfor %}
        {{ 'later_months' if is_later else 'events' }}.operating_date
    from {{ ref('emergency_settlements') }} as events
    {{ 'inner' if is_later else 'left' }} join later_months
        on
            events.event_id = later_months.event_id
            and events.registration_id = later_months.registration_id
    group by all
    {% endfor %}
),

amounts as (
    {% for item, status, amount in [
        ('economic_da_credit', 'status', 'da_credit_usd'),
        ('economic_rt_credit', 'status', 'rt_credit_usd'),
        ('economic_make_whole', 'make_whole_status', 'make_whole_usd'),
        ('economic_deviation_charge', 'deviation_status', 'deviation_charge_usd'),
    ] %}
    {% set is_charge = item == 'economic_deviation_charge' %}
    select
        provider,
        zone,
        program,
        '{{ item }}' as item,
        operating_date,
        resource_id as subject,
        coalesce(nullif({{ status }}, 'ok'), status) as status,
        {{ 'false' if is_charge else 'has_unverified_price' }} as is_estimate,
        {{ '-' if is_charge }}{{ amount }} as amount_usd,
        {{ '-' if is_charge }}provisional_{{ amount }} as provisional_usd,
        resource_id,
        cast(null as string) as event_id
    from {{ ref('economic_settlement_days') }}
    union all
    {% endfor %}
    {% for item, table, status, amount in [
        ('emergency_energy_credit', 'emergency_months', 'status', 'energy_credit_usd'),
        ('emergency_make_whole', ref('emergency_settlements'), 'make_whole_status', 'make_whole_usd'),
    ] %}
    select
        provider,
        zone,
        program,
        '{{ item }}' as item,
        operating_date,
        {{ joined(['registration_id', "' in '", 'event_id']) }} as subject,
        coalesce(nullif({{ status }}, 'ok'), status) as status,
        has_unverified_price as is_estimate,
        {{ amount }} as amount_usd,
        provisional_{{ amount }} as provisional_usd,
        registration_id as resource_id,
        event_id
    from {{ table }}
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
        false as is_estimate,
        -fee_usd as amount_usd,
        -provisional_fee_usd as provisional_usd,
        case when item = 'special_member_payment_fee' then subject end as resource_id,
        cast(null as string) as event_id
    from {{ ref('int_special_member_fees') }}
    union all
    select
        min(provider) as provider,
        min(zone) as zone,
        min(program) as program,
        item,
        operating_date,
        subject,
        min(rule) as status,
        false as is_estimate,
        cast(null as decimal(18, 2)) as amount_usd,
        cast(null as decimal(18, 2)) as provisional_usd,
        resource_id,
        event_id
    from {{ ref('int_unsettled_energy') }}
    group by item, operating_date, subject, resource_id, event_id
)

select
    coalesce(provider, 'unknown') as provider,
    coalesce(zone, 'unknown') as zone,
    coalesce(program, 'unknown') as program,
    item,
    operating_date,
    subject,
    case when is_estimate and amount_usd <> 0 then 'estimated' else status end as status,
    cast(amount_usd as decimal(18, 2)) as amount_usd,
    resource_id,
    event_id,
    cast(null as string) as product,
    cast(case when status <> 'after_as_of' then provisional_usd end as decimal(18, 2))
        as provisional_usd
from amounts
