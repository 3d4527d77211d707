{{ config(materialized='view') }}

-- What each location of an economic resource was asked for, and did, in a day. The one location of
-- a resource has the whole; of several, each has the part by which its money is shared. Its target
-- is its baseline less its part of the dispatch, taken back to the meter. As with its delivery,
-- what its registration's baseline has beyond its locations' own goes by capability.

{% set day = ['resource_id', 'registration_id', 'operating_date'] %}
{% set same_day = 'partition by sites.' ~ day | join(', sites.') %}

with members as (
    select
        hours.{{ day | join(', hours.') }},
        min(hours.provider) as provider,
        min(hours.forfeit_reason) as forfeit_reason,
        bool_or(methods.form = 'generation') as is_generation,
        bool_and(hours.is_adjusted) as is_adjusted,
        bool_and(hours.status = 'ok') as is_measured,
        bool_and(methods.adjustment in ('none', 'wsa')) as is_adjusted_alike,
        {% for name, quantity in [
            ('cbl_kwh', 'hours.early_cbl_kwh'),
            ('metered_kwh', 'hours.metered_kwh'),
            ('dispatched_kwh', '1000 * settled.dispatched_mw / nullif(hours.derated_loss_factor, 0)'),
            ('expected_mwh', 'settled.obligation_mw'),
            ('delivered_mwh', 'settled.delivered_mwh'),
        ] %}
        {{ total_if_whole(quantity) }} as {{ name }},
        {% endfor %}
        count(*) as hour_count
    from {{ ref('int_member_hours') }} as hours
    inner join {{ ref('economic_settlement_hours') }} as settled
        on hours.resource_id = settled.resource_id and hours.hour_start_utc = settled.hour_start_utc
    left join {{ ref('int_cbl_methods') }} as methods on hours.cbl_method = methods.cbl_method
    group by all
),

own as (
    select
        {{ day | join(', ') }},
        location_id,
        {{ total_if_whole('coalesce(metered_kwh + reduction_kwh, unadjusted_kwh)') }} as cbl_kwh,
        {{ total_if_whole('metered_kwh') }} as metered_kwh
    from {{ ref('int_site_reductions') }}
    group by all
),

sites as (
    select
        members.*,
        sites.location_id,
        sites.resource_share,
        count(*) over ({{ same_day }}) = 1 as is_alone,
        own.metered_kwh as own_metered_kwh,
        own.cbl_kwh + sites.registration_share
        * (members.cbl_kwh - {{ exact_sum_over('own.cbl_kwh', same_day) }}) as own_cbl_kwh,
        coalesce(shared.expected_mwh, members.expected_mwh) as own_expected_mwh,
        coalesce(shared.delivered_mwh, members.delivered_mwh) as own_delivered_mwh
    from {{ ref('int_dispatch_locations') }} as sites
    inner join members
        on
            sites.resource_id = members.resource_id
            and sites.registration_id = members.registration_id
            and sites.operating_date = members.operating_date
    {% for alias, rows in [('own', ''), ('shared', ref('int_site_energy_days') ~ ' as ')] %}
    left join {{ rows }}{{ alias }}
        on
            sites.location_id = {{ alias }}.location_id
            {% for column in day %}
            and sites.{{ column }} = {{ alias }}.{{ column }}
            {% endfor %}
    {% endfor %}
)

select
    {{ day | join(', ') }},
    provider,
    location_id,
    forfeit_reason,
    hour_count,
    case when not is_generation then {{ not_below(
        '(case when is_alone then cbl_kwh else own_cbl_kwh end - dispatched_kwh * resource_share)'
    ) }} / hour_count end as target_load_kw,
    case
        when is_generation or (not is_alone and is_measured and own_cbl_kwh is null)
            then 'no_target'
        when is_adjusted and (is_alone or is_measured or is_adjusted_alike) then 'final'
        else 'adjustment_to_come'
    end as target_status,
    case
        when is_generation or not is_measured then null
        when is_alone then metered_kwh
        else own_metered_kwh
    end / hour_count as load_kw,
    case when expected_mwh is not null then own_expected_mwh end as expected_mwh,
    case when delivered_mwh is not null then own_delivered_mwh end as delivered_mwh
from sites
-- A registration that is dispatched both alone and in its group is shown as the group's member.
qualify row_number() over (
        partition by registration_id, location_id, operating_date
        order by resource_id = registration_id, resource_id
    ) = 1
