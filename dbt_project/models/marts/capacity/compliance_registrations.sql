with netted as (
    select
        event_id,
        registration_id,
        zone,
        min(provider) as provider,
        {{ netted_compliance() }}
    from {{ ref('compliance_locations') }}
    group by event_id, registration_id, zone
)

select
    registration_id,
    zone,
    event_id,
    provider,
    kind,
    operating_date,
    rule_set,
    status,
    location_count,
    committed_kw,
    delivered_kw,
    {{ comparable('committed_kw - delivered_kw') }} as under_delivery_kw
from netted
