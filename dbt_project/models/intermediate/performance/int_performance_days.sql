-- Each event's charge and bonus, by resource and day. A call in which nothing was assessed costs
-- nothing, and one with a refused row is held.

with charged as (
    select
        program,
        {{ resource() }},
        event_id,
        operating_date,
        min(delivery_year) as delivery_year,
        min(held_by) as held_by,
        min(lacks) as lacks,
        count(*) as interval_count,
        {{ total_if_whole('shortfall_mw') }} / 12 as shortfall_mwh,
        coalesce(max(bonus_mw) > 0, false) as has_bonus,
        {% for name in ['uncapped_usd', 'if_assessed_usd', 'charge_usd', 'bonus_usd'] %}
        {{ whole_sum(name) }} as {{ name }},
        {% endfor %}
        max(limit_usd) as limit_usd
    from {{ ref('int_performance_charges') }}
    group by program, {{ resource() }}, event_id, operating_date
),

refused as (
    select distinct
        event_id,
        refused_by
    from {{ ref('stg_events') }}
),

called as (
    select
        'capacity' as program,
        {{ resource('backers') }},
        locations.event_id,
        min(locations.operating_date) as operating_date,
        min(backers.delivery_year) as delivery_year,
        min(refused.refused_by) as refused_by
    from {{ ref('compliance_locations') }} as locations
    inner join {{ ref('int_capacity_backers') }} as backers
        on
            locations.registration_id = backers.registration_id
            and locations.location_id = backers.location_id
            and locations.operating_date between backers.start_date and backers.end_date
    left join refused
        on locations.event_id = refused.event_id and locations.status = refused.refused_by
    cross join {{ source('run', 'as_of') }} as run
    where
        {{ is_performance_product('backers.product') }}
        and coalesce(locations.kind, '') <> 'test'
        and locations.operating_date <= run.as_of_date
    group by {{ resource('backers') }}, locations.event_id
),

united as (
    select
        {% for name in [
            'program', 'provider', 'zone', 'product', 'event_id', 'operating_date', 'delivery_year'
        ] %}
        coalesce(charged.{{ name }}, called.{{ name }}) as {{ name }},
        {% endfor %}
        coalesce(called.refused_by, charged.held_by) as held_by,
        charged.lacks,
        coalesce(charged.interval_count, 0) as interval_count,
        coalesce(charged.has_bonus, false) as has_bonus,
        {% for name in [
            'shortfall_mwh', 'uncapped_usd', 'if_assessed_usd', 'charge_usd', 'bonus_usd'
        ] %}
        case
            when called.refused_by is not null then null
            when charged.event_id is null then 0
            else charged.{{ name }}
        end as {{ name }},
        {% endfor %}
        charged.limit_usd
    from charged
    full join called
        on {{ same_resource_day('charged', 'called') }} and charged.event_id = called.event_id
)

select * from united
