-- A registration that has since ended was confirmed on its days, so `status` is the one that it had
-- then. `stated_status` is where it stands today. `completed` is Manual 18's word for confirmed.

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
    case when status in ('completed', 'terminated', 'expired') then 'confirmed' else status end
        as status,
    status as stated_status,
    minimum_dispatch_price as minimum_dispatch_usd_per_mwh,
    shutdown_cost as shutdown_cost_usd,
    refused_by,
    file,
    line
from registrations
