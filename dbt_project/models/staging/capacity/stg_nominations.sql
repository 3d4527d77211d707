with nominations as (
    {{ current_rows('nominations', ['registration_id', 'location_id', 'delivery_year']) }}
)

select
    {{ joined(['registration_id', "' at '", 'location_id', "' for '", 'delivery_year']) }}
        as nomination,
    registration_id,
    location_id,
    delivery_year,
    {{ capacity_year('delivery_year') }} as start_year,
    {{ capacity_year_dates('delivery_year') }},
    product,
    measurement,
    plc_kw,
    firm_service_level_kw,
    guaranteed_drop_kw,
    case when measurement = 'gld' then coalesce(comparison_method, 'customer_baseline') end
        as comparison_method,
    committed_kw as stated_committed_kw,
    nominated_kw as filed_kw,
    impact_kw,
    participants as stated_participants,
    generator_meter_id,
    winter_peak_load_kw as stated_winter_peak_load_kw,
    coalesce(winter_firm_service_level_kw, firm_service_level_kw) as winter_firm_service_level_kw,
    coalesce(winter_guaranteed_drop_kw, guaranteed_drop_kw) as winter_guaranteed_drop_kw,
    lead_minutes,
    lead_time_approved as is_lead_time_approved,
    coalesce(one_minute_approved, false) as is_one_minute_approved,
    outage_start_date,
    outage_end_date,
    submitted_on,
    approved_on,
    refused_by,
    file,
    line
from nominations
