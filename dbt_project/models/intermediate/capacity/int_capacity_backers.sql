-- The locations that stand behind each commitment, and on which days (DD-1 A.6; Manual 18, 4.3.5):
-- those of Full and Capacity Only registrations in force, of its pool, in its zone or sub-zone. A
-- location is listed whole behind both the annual and the summer-period commitment, so what it
-- delivers counts for each at that commitment's `pool_share`. One whose product, program or zone is
-- not known is listed, with no value, for each commitment that it might back. Under today's
-- products, one approved after 31 May is rejected, and backs nothing. Where a provider with such
-- commitments has none in a zone, its locations there stand behind a resource of no MW, which is
-- not `is_committed`. (An assumption.)

with commitments as (
    select * from {{ ref('int_capacity_commitments') }}
),

nominations as (
    select * from {{ ref('capacity_nominations') }}
),

resources as (
    select
        {{ resource() }},
        delivery_year,
        first_date,
        last_date,
        true as is_committed
    from commitments
    union all
    select distinct
        nominations.provider,
        nominations.commitment_zone as zone,
        'capacity_performance' as product,
        nominations.delivery_year,
        {{ capacity_year_dates('nominations.delivery_year') }},
        false as is_committed
    from nominations
    semi join commitments as anywhere
        on
            nominations.provider = anywhere.provider
            and nominations.delivery_year = anywhere.delivery_year
            and {{ is_performance_product('anywhere.product') }}
    semi join {{ ref('zone_ldas') }} as known on nominations.zone = known.zone
    anti join commitments as own
        on
            nominations.provider = own.provider
            and nominations.delivery_year = own.delivery_year
            and nominations.commitment_zone = own.zone
            and {{ is_performance_product('own.product') }}
    where {{ is_performance_product('nominations.product') }}
)

select
    {{ resource('resources') }},
    resources.delivery_year,
    resources.is_committed,
    members.subject_id,
    members.registration_id,
    members.location_id,
    members.zone as whole_zone,
    members.sub_zone,
    members.reserve_area,
    greatest(spans.start_date, resources.first_date) as start_date,
    least(spans.end_date, resources.last_date) as end_date,
    coalesce(nominations.status, 'missing_nomination') as status,
    nominations.product as nominated_product,
    nominations.measurement,
    nominations.loss_factor,
    nominations.sample_weight,
    nominations.plc_kw,
    nominations.winter_peak_kw,
    nominations.nominated_kw,
    nominations.winter_nominated_kw,
    nominations.ucap_kw,
    nominations.winter_ucap_kw
from {{ ref('int_registration_locations') }} as members
inner join {{ ref('int_registration_spans') }} as spans on members.subject_id = spans.subject_id
inner join resources
    on
        members.provider = resources.provider
        and spans.start_date <= resources.last_date
        and spans.end_date >= resources.first_date
left join nominations
    on
        members.registration_id = nominations.registration_id
        and members.location_id = nominations.location_id
        and resources.delivery_year = nominations.delivery_year
left join {{ ref('zone_ldas') }} as known on members.zone = known.zone
where
    (
        spans.has_capacity
        or spans.family is null
        or nominations.status = 'nomination_without_capacity'
    )
    and ({{ backs_capacity('spans.status') }} or spans.refused_by is not null)
    and not (
        coalesce(nominations.status = 'capacity_approved_late', false)
        and {{ is_performance_product('nominations.product') }}
    )
    and case
        when members.zone is null or (known.zone is null and members.refused_by is not null)
            then true
        when
            nominations.commitment_zone is null
            or nominations.status in ('nomination_product', 'product_ended')
            then resources.zone in (members.zone, members.sub_zone)
        else
            nominations.commitment_zone = resources.zone
            and {{ pool_of('nominations.product') }} = {{ pool_of('resources.product') }}
    end
