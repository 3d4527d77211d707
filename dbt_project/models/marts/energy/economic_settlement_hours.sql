{{ by_day() }}

-- What rests on a held input is null here. The day's provisional amounts are in its own table.

select
    hours.resource_id,
    hours.hour_start_utc,
    hours.operating_date,
    hours.hour_ending,
    hours.provider,
    hours.program,
    hours.zone,
    hours.pnode_id,
    hours.market,
    hours.status,
    hours.dispatched_mw,
    hours.emergency_share,
    hours.obligation_mw,
    case when hours.blocked_by is null then hours.delivered_mwh end as delivered_mwh,
    hours.da_lmp_usd_per_mwh,
    hours.rt_lmp_usd_per_mwh,
    hours.nbt_usd_per_mwh,
    hours.nbt_source,
    {% for name in ['da_credit_usd', 'balance_usd', 'rt_energy_usd'] %}
    case when hours.is_settled then hours.{{ name }} end as {{ name }},
    {% endfor %}
    {% for name in ['is_in_band', 'deviation_mwh'] %}
    case when offered.held_by is null then hours.{{ name }} end as {{ name }},
    {% endfor %}
    offered.segment_start_utc,
    case when offered.offer_blocked_by is null then offered.offer_usd_per_mwh end
        as offer_usd_per_mwh,
    {% for name in ['offer_value_usd', 'hour_make_whole_usd'] %}
    case
        when offered.held_by is null and offered.offer_blocked_by is null and offered.is_qualified
            then offered.{{ name }}
    end as {{ name }},
    {% endfor %}
    hours.file,
    hours.line
from {{ ref('int_economic_credit_hours') }} as hours
inner join {{ ref('int_make_whole_hours') }} as offered
    on hours.resource_id = offered.resource_id and hours.hour_start_utc = offered.hour_start_utc
