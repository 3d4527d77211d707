-- A generator's output counts only as far as it can serve its own site's load, since exports earn
-- nothing (tariff 8.2 and 8.3). The site's peak load stands in for that. (An assumption.)

select
    sites.location_id,
    sites.start_date,
    sites.end_date,
    sites.peak_load_kw as most_kw,
    generators.output_channel
from {{ ref('stg_location_periods') }} as sites
inner join {{ ref('int_generator_meters') }} as generators
    on sites.location_id = generators.location_id
