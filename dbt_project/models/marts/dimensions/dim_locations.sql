select
    location_id,
    edc,
    lse,
    zone,
    sub_zone,
    pnode_id,
    loss_factor,
    capability_kw,
    refused_by,
    file,
    line
from {{ ref('stg_locations') }}
