with generators as (
    {{ current_rows('site_generators', ['location_id', 'unit_id']) }}
)

select
    location_id,
    unit_id,
    reduction_kw,
    nameplate_kw,
    replace(permit_status, 'permit_application_', '') as permit_status,
    permit_type,
    permitted_on,
    generation_offer_kw,
    is_capacity_resource,
    refused_by,
    file,
    line
from generators
