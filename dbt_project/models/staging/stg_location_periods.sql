-- Each location on every day, so that an amount takes the row in force on its own day. A site keeps
-- its EDC and zone, so an undated row that differs from a dated one in both is of another site.

with locations as (
    {{ dated_rows(
        'locations', 'location_id',
        [
            'edc', 'edc_account', 'zone', 'sub_zone', 'pnode_id', 'loss_factor', 'capability_kw',
            'peak_load_kw', 'reserve_area',
        ],
        cannot_be_both='shown.edc <> rival.edc and shown.zone <> rival.zone'
    ) }}
)

select
    location_id,
    {{ period_columns() }},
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
    -- No site's whole load is nothing, so 0 or -999 is a mark for no value.
    case when peak_load_kw > 0 then peak_load_kw end as peak_load_kw,
    shuts_down,
    metering,
    reserve_area,
    refused_by,
    file,
    line
from locations
