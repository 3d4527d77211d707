{{ by_day() }}

-- What clears day-ahead becomes a negative DEC bid of the LSE: a registration's whole, and a
-- dispatch group's shared by capability (Manual 11, 10.2.3).

with holds as (
    select
        resource_id,
        registration_id,
        operating_date,
        substring(min(priority || rule), 2) as rule
    from {{ ref('int_energy_holds') }}
    where kind = 'economic' and reached_by = 'own' and (part = 'reduction' or aspect = 'award')
    group by resource_id, registration_id, operating_date
)

select
    hours.resource_id,
    hours.hour_start_utc,
    coalesce(locations.lse, 'unknown') as lse,
    hours.operating_date,
    hours.hour_ending,
    coalesce(min(holds.rule), 'ok') as status,
    case
        when min(holds.rule) is null
            then -hours.dispatched_mw * {{ exact_sum('locations.resource_share') }}
    end as dec_mw
from {{ ref('int_dispatch_hours') }} as hours
left join {{ ref('int_dispatch_locations') }} as locations
    on hours.resource_id = locations.resource_id and hours.operating_date = locations.operating_date
left join holds
    on
        hours.resource_id = holds.resource_id
        and hours.operating_date = holds.operating_date
        and coalesce(locations.registration_id, holds.registration_id) = holds.registration_id
where hours.market = 'da'
group by
    hours.resource_id,
    hours.hour_start_utc,
    coalesce(locations.lse, 'unknown'),
    hours.operating_date,
    hours.hour_ending,
    hours.dispatched_mw
