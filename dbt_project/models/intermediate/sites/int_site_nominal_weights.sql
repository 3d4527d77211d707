{{ by_day() }}

-- What each location is worth on the day of a capacity or PRD amount: its nominated kW, and from
-- November to April the lesser of its summer and winter values. A site earns no more than its own
-- MW do, so a daily credit also has a weight with no location, for MW that were sold and not
-- registered. A credit that buy-backs have taken below zero is no site's doing. (All assumptions.)

with amounts as (
    select * from {{ ref('amounts') }} as amounts
    where
        {{ is_shared_by_nomination('amounts') }}
        and (amounts.item <> 'capacity_credit' or coalesce(amounts.amount_usd >= 0, true))
),

sites as (
    select
        {{ amount_columns('amounts') }},
        backers.registration_id,
        backers.location_id,
        greatest(least(
            coalesce(backers.nominated_kw, 0),
            case
                when {{ is_capacity_winter('amounts.operating_date') }}
                    then backers.winter_nominated_kw
            end
        ), 0) as weight
    from amounts
    cross join {{ ref('capacity_limits') }} as limits
    inner join {{ ref('int_capacity_backers') }} as backers
        on
            {{ same_resource('amounts', 'backers') }}
            and amounts.operating_date between backers.start_date and backers.end_date
    union all
    select
        {{ amount_columns('amounts') }},
        cast(null as string) as registration_id,
        spans.location_id,
        greatest({{ exact_sum('case when spans.is_counted then spans.nominal_kw end') }}, 0)
            as weight
    from amounts
    inner join {{ ref('int_prd_registration_spans') }} as spans
        on
            amounts.provider = spans.provider
            and amounts.zone = spans.zone
            and amounts.operating_date between spans.start_date and spans.end_date
    where amounts.area = 'prd'
    group by {{ amount_columns('amounts') }}, spans.location_id
),

credited as (
    select
        {{ amount_columns('amounts') }},
        1000 * coalesce(
            capacity.pool_credited_mw / capacity.ucap_factor, prd.bra_mw + prd.third_ia_mw
        ) as credited_kw
    from amounts
    left join {{ ref('int_capacity_commitment_days') }} as capacity
        on {{ same_resource_day('amounts', 'capacity') }}
    left join {{ ref('int_prd_commitment_days') }} as prd
        on
            amounts.area = 'prd'
            and amounts.provider = prd.provider
            and amounts.zone = prd.zone
            and amounts.operating_date = prd.operating_date
    where amounts.item in ('capacity_credit', 'prd_credit')
),

unbacked as (
    select
        {{ amount_columns('credited') }},
        cast(null as string) as registration_id,
        cast(null as string) as location_id,
        round(max(credited.credited_kw) - {{ exact_sum('sites.weight') }}, 6) as weight
    from credited
    inner join sites on {{ same_amount('credited', 'sites') }}
    group by {{ amount_columns('credited') }}
)

select * from sites
union all
select * from unbacked
where weight > 0
