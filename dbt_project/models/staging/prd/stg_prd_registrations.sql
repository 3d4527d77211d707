-- A row with no usable end date is refused; it is kept open-ended so that it holds its days.
-- The location is as on the first day. int_prd_registration_spans follows it through later ones.

with registrations as (
    {{ current_rows('prd_registrations', ['provider', 'location_id', 'start_date']) }}
)

select
    registrations.provider,
    registrations.location_id,
    registrations.start_date,
    case
        when registrations.end_date >= registrations.start_date then registrations.end_date
        else cast('9999-01-01' as date)
    end as end_date,
    registrations.expected_peak_kw,
    registrations.mesl_kw,
    registrations.trigger_price as trigger_usd_per_mwh,
    locations.zone,
    locations.sub_zone,
    locations.pnode_id,
    locations.lse,
    locations.loss_factor,
    locations.reserve_area,
    coalesce(registrations.refused_by, locations.refused_by) as refused_by,
    registrations.refused_by as row_refused_by,
    registrations.file,
    registrations.line
from registrations
left join {{ ref('stg_location_periods') }} as locations
    on {{ location_on('locations', 'registrations.location_id', 'registrations.start_date') }}
