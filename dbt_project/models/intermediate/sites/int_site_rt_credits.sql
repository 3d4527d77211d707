{{ by_day() }}

-- A real-time credit is not shared by weights, since its parts may differ in sign: each location
-- has its own real-time energy and its own balance. PJM does not let a day's real-time hours fall
-- below zero, so the locations that used more bear, between them, at most what the others earned.
-- The cents by which the hours were rounded go by size, and a running total makes the parts add up.
-- (All assumptions.)

{% set same_day = 'partition by resource_id, operating_date' %}
{% set in_order = same_day ~ ' order by location_id, registration_id' %}

with sites as (
    select
        *,
        {{ exact_sum_over('greatest(rt_energy_usd, 0)', same_day) }} as earned_usd,
        {{ exact_sum_over('greatest(-rt_energy_usd, 0)', same_day) }} as lost_usd
    from {{ ref('int_site_energy_days') }}
),

earned as (
    select
        {{ amount_columns('amounts') }},
        sites.resource_id,
        sites.registration_id,
        sites.location_id,
        amounts.amount_usd,
        sites.balance_usd + sites.rt_energy_usd * case
            when sites.rt_energy_usd < 0 and sites.lost_usd > sites.earned_usd
                then sites.earned_usd / nullif(sites.lost_usd, 0)
            else 1
        end as own_usd
    from sites
    inner join {{ ref('amounts') }} as amounts
        on sites.resource_id = amounts.resource_id and sites.operating_date = amounts.operating_date
    where amounts.item = 'economic_rt_credit' and amounts.amount_usd is not null
),

running as (
    select
        *,
        {{ exact_sum_over('own_usd', in_order) }}
        + (amount_usd - {{ exact_sum_over('own_usd', same_day) }})
        * {{ exact_sum_over('abs(own_usd)', in_order) }}
        / nullif({{ exact_sum_over('abs(own_usd)', same_day) }}, 0) as so_far_usd
    from earned
)

select
    {{ amount_columns('running') }},
    running.registration_id,
    running.location_id,
    {{ cents('running.so_far_usd') }}
    - coalesce(lag({{ cents('running.so_far_usd') }}) over ({{ in_order }}), 0) as part_usd,
    running.amount_usd
from running
where running.so_far_usd is not null
