with locations as (
    {{ current_rows('locations', ['location_id']) }}
)

select
    location_id,
    edc,
    {{ zone_name('zone') }} as zone,
    {{ zone_name('sub_zone') }} as sub_zone,
    pnode_id,
    lse,
    -- A column that is blank all the way down a file is taken as absent from it.
    count(lse) over (partition by file) > 0 as is_lse_expected,
    loss_factor,
    capability_kw,
    edc_account,
    business_segment,
    metering,
    reserve_area,
    refused_by,
    file,
    line
from locations
