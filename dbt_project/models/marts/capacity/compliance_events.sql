-- A provider's locations are netted in the zone or sub-zone that was called (DD-1 K).

with netted as (
    select
        provider,
        zone,
        event_id,
        {{ netted_compliance() }}
    from {{ ref('compliance_locations') }}
    group by provider, zone, event_id
)

select
    provider,
    zone,
    event_id,
    kind,
    operating_date,
    rule_set,
    status,
    location_count,
    committed_kw,
    delivered_kw,
    {{ not_below(comparable('committed_kw - delivered_kw')) }} as shortfall_kw
from netted
