with locations as (
    {{ current_rows('locations', ['location_id']) }}
)

select
    location_id,
    edc,
    {{ zone_name('zone') }} as zone,
    sub_zone,
    pnode_id,
    lse,
    loss_factor,
    capability_kw,
    refused_by,
    file,
    line
from locations
