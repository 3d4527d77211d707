-- The locations of each pool, once: a provider's registrations of both of today's products in a
-- zone, whether or not it sold anything there. `product` is the location's own, where that is
-- known.

with sites as (
    select
        provider,
        zone,
        delivery_year,
        subject_id,
        location_id,
        start_date,
        end_date,
        min(product) as product
    from {{ ref('int_capacity_backers') }}
    where {{ is_performance_product('product') }}
    group by all
)

select
    'capacity' as program,
    sites.provider,
    sites.zone,
    case
        when {{ is_performance_product('nominations.product') }} then nominations.product
        else sites.product
    end as product,
    sites.delivery_year,
    sites.subject_id,
    members.registration_id,
    sites.location_id,
    members.zone as whole_zone,
    members.sub_zone,
    members.reserve_area,
    sites.start_date,
    sites.end_date,
    coalesce(nominations.status, 'missing_nomination') as status,
    nominations.measurement,
    nominations.loss_factor,
    nominations.sample_weight,
    nominations.plc_kw,
    nominations.winter_peak_kw,
    nominations.nominated_kw,
    nominations.winter_nominated_kw,
    nominations.status is null or nominations.winter_peak_load_kw is not null as has_winter_data
from sites
inner join {{ ref('int_registration_locations') }} as members
    on sites.subject_id = members.subject_id and sites.location_id = members.location_id
left join {{ ref('capacity_nominations') }} as nominations
    on
        members.registration_id = nominations.registration_id
        and members.location_id = nominations.location_id
        and sites.delivery_year = nominations.delivery_year
