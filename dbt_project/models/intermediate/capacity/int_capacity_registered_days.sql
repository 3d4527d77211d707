-- The UCAP that confirmed Full and Capacity Only registrations put behind a commitment each day
-- (DD-1 A.6; Manual 18, 4.3.5): only of its product, and only in its zone or sub-zone. A location
-- that is held, or whose UCAP is not known, adds nothing and gives the day a `doubt`. One whose
-- product or zone is not known does so for each commitment that it might back.

{% set place = ['provider', 'zone', 'product'] %}

with stays as (
    select
        spans.provider,
        commitments.zone,
        commitments.product,
        members.registration_id,
        members.location_id,
        greatest(spans.start_date, commitments.first_date) as start_date,
        least(spans.end_date, commitments.last_date) as end_date,
        coalesce(nominations.status, 'missing_nomination') as status,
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
        and spans.status = 'confirmed'
        and case
            when nominations.commitment_zone is null or nominations.status = 'nomination_product'
                then members.zone is null or commitments.zone in (members.zone, members.sub_zone)
            else
                nominations.commitment_zone = commitments.zone
                and nominations.product = commitments.product
        end
),

-- Locations with the same dates are added up before they are spread over days.
runs as (
    select
        {{ place | join(', ') }},
        start_date,
        end_date,
        {{ exact_sum('ucap_kw') }} as ucap_kw,
        {{ exact_sum('winter_ucap_kw') }} as winter_ucap_kw,
        min(case when ucap_kw is null then status end) as doubt,
        min(case
            when winter_ucap_kw is null then coalesce(nullif(status, 'ok'), 'missing_winter_value')
        end) as winter_doubt
    from stays
    group by {{ place | join(', ') }}, start_date, end_date
),

run_days as (
    select
        *,
        {{ each_date('start_date', 'end_date') }} as operating_date
    from runs
),

held_days as (
    select
        stays.*,
        holds.rule,
        {{ each_date(
            'greatest(stays.start_date, holds.start_date)', 'least(stays.end_date, holds.end_date)'
        ) }} as operating_date
    from stays
    inner join {{ ref('int_registration_holds') }} as holds
        on stays.registration_id = holds.registration_id
),

parts as (
    select
        {{ place | join(', ') }},
        operating_date,
        ucap_kw,
        winter_ucap_kw,
        doubt,
        winter_doubt
    from run_days
    union all
    select
        {{ place | join(', ') }},
        operating_date,
        -max(ucap_kw) as ucap_kw,
        -max(winter_ucap_kw) as winter_ucap_kw,
        min(rule) as doubt,
        min(rule) as winter_doubt
    from held_days
    group by {{ place | join(', ') }}, operating_date, registration_id, location_id
),

{% set is_winter = is_capacity_winter('parts.operating_date') %}
seasonal as (
    select
        parts.provider,
        parts.zone,
        parts.product,
        parts.operating_date,
        case when {{ is_winter }} then parts.winter_ucap_kw else parts.ucap_kw end as ucap_kw,
        case when {{ is_winter }} then parts.winter_doubt else parts.doubt end as doubt
    from parts
    cross join {{ ref('capacity_limits') }} as limits
)

select
    provider,
    zone,
    product,
    operating_date,
    {{ exact_sum('ucap_kw') }} / 1000 as registered_ucap_mw,
    min(doubt) as doubt
from seasonal
group by provider, zone, product, operating_date
