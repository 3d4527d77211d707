-- Why the nominated values by which a capacity or PRD amount is shared may lack a location.

with amounts as (
    select * from {{ ref('amounts') }} as amounts
    where {{ is_shared_by_nomination('amounts') }}
),

backing_holds as (
    select
        {{ amount_columns('amounts') }},
        min(holds.rule) as rule
    from amounts
    inner join {{ ref('int_provider_holds') }} as holds on {{ holds_day('holds', 'amounts') }}
    where holds.items in ('shares', 'deficiency', 'charges')
    group by {{ amount_columns('amounts') }}
)

select
    {{ amount_columns('amounts') }},
    coalesce(capacity.doubt, prd.registration_blocked_by, backing_holds.rule) as doubt
from amounts
left join backing_holds on {{ same_amount('amounts', 'backing_holds') }}
left join {{ ref('int_capacity_registered_days') }} as capacity
    on {{ same_resource_day('amounts', 'capacity') }}
left join {{ ref('int_prd_commitment_days') }} as prd
    on
        amounts.area = 'prd'
        and amounts.provider = prd.provider
        and amounts.zone = prd.zone
        and amounts.operating_date = prd.operating_date
