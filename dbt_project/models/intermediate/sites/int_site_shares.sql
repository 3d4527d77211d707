{{ by_day() }}

-- Each amount is shared by what its locations did. Where none did anything towards it, or it is a
-- daily credit, it is shared by capability for energy and by nominated value otherwise. Money
-- for MW that were never registered has no site, and nor has money with nothing to be weighed by.
-- A running total is rounded, so that the parts add up and each is within a cent of its share.
-- `doubt` is why the weights may lack a location. A test charge falls to the customer of the day of
-- the site's own test. (All assumptions.)

{% set by_amount = 'partition by amount_number' %}
{% set in_order = by_amount ~ ' order by location_id nulls last, registration_id nulls first' %}

with amounts as (
    select
        *,
        row_number() over (order by {{ amount_key() | join(', ') }}) as amount_number
    from {{ ref('amounts') }}
),

given as (
    select
        *,
        cast(null as date) as test_date
    from {{ ref('int_site_energy_weights') }}
    union all
    select
        *,
        cast(null as date) as test_date
    from {{ ref('int_site_emergency_weights') }}
    union all
    select
        {{ amount_key() | join(', ') }},
        registration_id,
        location_id,
        own_basis,
        own_weight,
        cast(0 as double) as capability_share,
        test_date
    from {{ ref('int_site_shortfall_weights') }}
),

own as (
    select
        amounts.amount_number,
        given.registration_id,
        given.location_id,
        min(given.own_basis) as own_basis,
        min(amounts.area) as area,
        max(given.test_date) as test_date,
        greatest({{ exact_sum('given.own_weight') }}, 0) as own_weight,
        greatest(max(given.capability_share), 0) as capability_share
    from given
    inner join amounts on {{ same_amount('given', 'amounts') }}
    group by amounts.amount_number, given.registration_id, given.location_id
),

judged as (
    select
        *,
        max(own_weight) over ({{ by_amount }}) > 0 as has_own
    from own
),

nominal_amounts as (
    select amounts.*
    from amounts
    anti join judged on amounts.amount_number = judged.amount_number and judged.has_own
    where {{ is_shared_by_nomination('amounts') }}
),

weights as (
    select
        amount_number,
        registration_id,
        location_id,
        case when has_own then own_basis else 'capability' end as shared_by,
        case when has_own then own_weight else capability_share end as weight,
        test_date
    from judged
    where has_own or area = 'energy'
    union all
    select
        amounts.amount_number,
        nominal.registration_id,
        nominal.location_id,
        'nominated_value' as shared_by,
        nominal.weight,
        cast(null as date) as test_date
    from nominal_amounts as amounts
    inner join {{ ref('int_site_nominal_weights') }} as nominal
        on {{ same_amount('amounts', 'nominal') }}
),

running as (
    select
        *,
        cast(sum(cast(weight as decimal(32, 12))) over ({{ by_amount }}) as double) as total,
        cast(sum(cast(weight as decimal(32, 12))) over ({{ in_order }}) as double) as so_far
    from weights
),

rounded as (
    select
        running.*,
        case
            when running.so_far = running.total then amounts.amount_usd
            else {{ cents('amounts.amount_usd * (running.so_far / nullif(running.total, 0))') }}
        end as so_far_usd
    from running
    inner join amounts on running.amount_number = amounts.amount_number
    where running.total > 0 or coalesce(amounts.amount_usd, 0) = 0
),

parts as (
    select
        *,
        so_far_usd - coalesce(lag(so_far_usd) over ({{ in_order }}), 0) as part_usd
    from rounded
),

doubted as (
    select
        amounts.amount_number,
        doubts.doubt
    from nominal_amounts as amounts
    inner join {{ ref('int_site_weight_doubts') }} as doubts
        on {{ same_amount('amounts', 'doubts') }}
)

select
    amounts.month,
    amounts.area,
    amounts.provider,
    amounts.zone,
    amounts.program,
    amounts.item,
    amounts.subject,
    amounts.operating_date,
    amounts.status,
    cast(
        case when parts.amount_number is null then amounts.amount_usd else parts.part_usd end
        as decimal(18, 2)
    ) as amount_usd,
    amounts.resource_id,
    amounts.event_id,
    amounts.product,
    parts.location_id,
    parts.registration_id,
    case when parts.location_id is not null then parts.shared_by end as shared_by,
    coalesce(parts.test_date, amounts.operating_date) as contract_date,
    parts.weight / nullif(parts.total, 0) as site_share,
    case when amounts.amount_usd <> 0 then doubted.doubt end as doubt
from amounts
left join parts on amounts.amount_number = parts.amount_number
left join doubted on amounts.amount_number = doubted.amount_number
