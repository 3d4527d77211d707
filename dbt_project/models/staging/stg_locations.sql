-- Each location as on the as-of date. No amount may rest on this: join stg_location_periods.

select
    periods.location_id,
    periods.edc,
    periods.zone,
    periods.sub_zone,
    periods.pnode_id,
    periods.lse,
    periods.is_lse_expected,
    periods.loss_factor,
    periods.capability_kw,
    periods.edc_account,
    periods.business_segment,
    periods.peak_load_kw,
    periods.shuts_down,
    periods.metering,
    periods.reserve_area,
    periods.stated_start_date,
    periods.stated_end_date,
    periods.refused_by,
    periods.file,
    periods.line
from {{ ref('stg_location_periods') }} as periods
inner join {{ source('run', 'as_of') }} as run
    on run.as_of_date between periods.start_date and periods.end_date
