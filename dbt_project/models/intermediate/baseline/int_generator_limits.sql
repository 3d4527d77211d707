-- A generator's output counts only as far as it can serve its own site's load, since exports earn
-- nothing (tariff 8.2 and 8.3). The site's peak load stands in for that. (An assumption.)

select
    location_id,
    start_date,
    end_date,
    peak_load_kw as most_kw
from {{ ref('stg_location_periods') }}
where
    peak_load_kw is not null
    and location_id in (
        select members.location_id from {{ ref('int_registration_locations') }} as members
        where members.cbl_method = 'metered_generation'
    )
