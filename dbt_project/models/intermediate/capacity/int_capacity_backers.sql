-- The locations that stand behind each commitment, and on which days (DD-1 A.6; Manual 18, 4.3.5):
-- those of Full and Capacity Only registrations in force, of its product, in its zone or sub-zone.
-- One whose product or zone is not known is listed, with no value, for each commitment that it
-- might back. Under today's products, one approved after 31 May is rejected, and backs nothing.

select
    {{ resource('commitments') }},
    commitments.delivery_year,
    members.subject_id,
    members.registration_id,
    members.location_id,
    members.zone as whole_zone,
    members.sub_zone,
    members.reserve_area,
    greatest(spans.start_date, commitments.first_date) as start_date,
    least(spans.end_date, commitments.last_date) as end_date,
    coalesce(nominations.status, 'missing_nomination') as status,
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
inner join {{ ref('int_capacity_commitments') }} as commitments
    on
        spans.provider = commitments.provider
        and spans.start_date <= commitments.last_date
        and spans.end_date >= commitments.first_date
left join {{ ref('capacity_nominations') }} as nominations
    on
        members.registration_id = nominations.registration_id
        and members.location_id = nominations.location_id
        and commitments.delivery_year = nominations.delivery_year
where
    spans.has_capacity
    and {{ backs_capacity('spans.status') }}
    and not (
        coalesce(nominations.status = 'capacity_approved_late', false)
        and {{ is_performance_product('nominations.product') }}
    )
    and case
        when
            nominations.commitment_zone is null
            or nominations.status in ('nomination_product', 'product_ended')
            then members.zone is null or commitments.zone in (members.zone, members.sub_zone)
        else
            nominations.commitment_zone = commitments.zone
            and nominations.product = commitments.product
    end
