-- A registration that has since ended was confirmed on its days, so `status` is the one that it had
-- then. `stated_status` is where it stands today. `completed` is Manual 18's word for confirmed.
-- Manual 18, 4.3.5 says Full and Capacity Only of both the emergency and the pre-emergency program.
-- Alone, each is listed as the emergency one. The two differ only in a pre-emergency event.

with registrations as (
    {{ current_rows('registrations', ['registration_id', 'location_id', 'start_date']) }}
)

select
    registration_id,
    location_id,
    provider,
    case when program in ('full', 'capacity_only') then 'emergency_' || program else program end
        as program,
    coalesce(program in ('full', 'capacity_only'), false) as may_be_pre_emergency,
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
