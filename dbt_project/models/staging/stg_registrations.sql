with registrations as (
    {{ current_rows('registrations', ['registration_id', 'location_id', 'start_date']) }}
)

select
    registration_id,
    location_id,
    provider,
    program,
    start_date,
    end_date,
    cbl_method,
    wsa_kw_per_degree_f,
    normal_output_kw,
    participants,
    dispatch_group,
    auction_resource,
    nullif(ancillary_services, 'none') as ancillary_services,
    status,
    minimum_dispatch_price as minimum_dispatch_usd_per_mwh,
    shutdown_cost as shutdown_cost_usd,
    refused_by,
    file,
    line
from registrations
