-- Each rule set's charges. Under today's, an event is the sum of its intervals.

{% set usd = 'decimal(18, 2)' %}
{% set columns = {
    'provider': 'string', 'zone': 'string', 'product': 'string', 'event_id': 'string',
    'item': 'string', 'operating_date': 'date', 'delivery_year': 'string', 'rule_set': 'string',
    'status': 'string', 'compliance_status': 'string', 'shortfall_mw': 'double',
    'shortfall_ucap_mw': 'double', 'shortfall_mwh': 'double', 'rate_usd_per_mw_day': 'double',
    'uncapped_usd': usd, 'limit_usd': usd, 'charge_usd': usd, 'day_count': 'int',
    'weighted_usd_per_mw_day': 'double', 'ucap_factor': 'double', 'on_peak_event_count': 'int',
    'earlier_usd': usd, 'provisional_usd': usd, 'if_assessed_usd': usd, 'position_mw': 'double',
    'net_position_mw': 'double',
} %}
{% set test_terms = ['weighted_usd_per_mw_day', 'ucap_factor', 'position_mw', 'net_position_mw'] %}

with todays as (
    select
        {{ resource() }},
        event_id,
        'capacity_non_performance_charge' as item,
        min(operating_date) as operating_date,
        min(delivery_year) as delivery_year,
        min(charge_held_by) as held_by,
        min(lacks) as lacks,
        {{ total_if_whole('shortfall_mwh') }} * 12 / greatest(sum(interval_count), 1)
            as shortfall_mw,
        cast(null as double) as shortfall_ucap_mw,
        {{ total_if_whole('shortfall_mwh') }} as shortfall_mwh,
        cast(null as double) as rate_usd_per_mw_day,
        {{ whole_sum('uncapped_usd') }} as uncapped_usd,
        max(limit_usd) as limit_usd,
        {{ whole_sum('charge_usd') }} as charge_usd,
        {{ whole_sum('if_assessed_usd') }} as if_assessed_usd,
        {{ whole_sum('provisional_charge_usd') }} as provisional_usd,
        cast(null as int) as day_count,
    {% for name in test_terms %}
    cast(null as double) as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
    from {{ ref('int_performance_days') }}
    where program = 'capacity'
    group by {{ resource() }}, event_id
    union all
    select
        {{ resource() }},
        test_id as event_id,
        'capacity_test_charge' as item,
        operating_date,
        delivery_year,
        held_by,
        lacks,
        shortfall_mw,
        shortfall_ucap_mw,
        cast(null as double) as shortfall_mwh,
        rate_usd_per_mw_day,
        charge_usd as uncapped_usd,
        cast(null as decimal(18, 2)) as limit_usd,
        charge_usd,
        cast(null as decimal(18, 2)) as if_assessed_usd,
        provisional_usd,
        day_count,
        {{ test_terms | join(', ') }}
    from {{ ref('int_test_charges') }}
    where program = 'capacity'
)

select {{ row_of(
    columns, columns, if_assessed_usd='null', position_mw='null', net_position_mw='null'
) }}
from {{ ref('int_load_management_charges') }}
union all
select {{ row_of(
    columns, columns, rule_set=capacity_rule_set('todays.product', 'todays.delivery_year'),
    status="coalesce(held_by, 'estimated')", compliance_status="coalesce(lacks, 'ok')",
    on_peak_event_count='null', earlier_usd='null'
) }}
from todays
cross join {{ ref('capacity_limits') }} as limits
