-- A generator's output may be on either channel, or be given as negative load. It is taken to be on
-- the side that has read the most. A meter with an export channel that has never read over 1% of
-- its capability on the other is taken to export too. Negatives under a tenth of its capability are
-- only what it draws when idle. (Assumptions.)

with generators as (
    select locations.location_id
    from {{ ref('int_registration_locations') }} as locations
    inner join {{ ref('int_cbl_methods') }} as methods on locations.cbl_method = methods.cbl_method
    where methods.form = 'generation'
    union distinct
    select generator_meter_id as location_id from {{ ref('stg_nominations') }}
)

select
    generators.location_id,
    case
        when
            max(days.highest_exported_kwh) is not null
            and max(days.highest_kwh)
            <= greatest(max(days.highest_exported_kwh), max(sites.capability_kw) / 100)
            then 'export'
        when
            -min(days.lowest_kwh)
            > greatest(max(days.highest_kwh), max(sites.capability_kw) / 10)
            then 'negative'
        else 'consumption'
    end as output_channel
from generators
inner join {{ ref('int_location_days') }} as days on generators.location_id = days.location_id
left join {{ ref('stg_location_periods') }} as sites on generators.location_id = sites.location_id
group by generators.location_id
