-- Nominated value (Manual 18, 4.3.7; DD-1 I). FSL: PLC less the firm level times the loss factor.
-- GLD: the drop times the loss factor, at most the PLC. DLC: impact times participants times the
-- loss factor. Under Capacity Performance, from November to April, winter peak load times the
-- zone's weather factor and the loss factor takes the PLC's place. Each meter of a residential
-- sample stands for an equal part of the program's participants. (An assumption.) Under today's
-- products, a registration that was approved after 31 May is rejected (4.3.5).

with nominations as (
    select * from {{ ref('stg_nominations') }}
),

filing as (
    {{ registration_due_dates() }}
),

pools as (
    select distinct
        provider,
        zone,
        delivery_year,
        {{ pool_of('product') }} as pool
    from {{ ref('int_capacity_commitments') }}
),

registered as (
    select
        nominations.nomination,
        max_by(spans.provider, spans.start_date) as provider,
        min(spans.start_date) as start_date,
        bool_or(spans.has_capacity) as has_capacity,
        bool_or(spans.has_capacity and {{ backs_capacity('spans.status') }}) as is_confirmed,
        max_by(
            coalesce(cast(spans.participants as double) / spans.location_count, 0), spans.start_date
        ) as homes_per_meter,
        min(greatest(spans.start_date, nominations.first_date)) as first_registered_date,
        sum(1 + {{ days_between(
            'greatest(spans.start_date, nominations.first_date)',
            'least(spans.end_date, nominations.last_date)'
        ) }}) as registered_days
    from nominations
    inner join {{ ref('int_registration_locations') }} as members
        on
            nominations.registration_id = members.registration_id
            and nominations.location_id = members.location_id
            and nominations.first_date <= members.end_date
            and nominations.last_date >= members.start_date
    inner join {{ ref('int_registration_spans') }} as spans on members.subject_id = spans.subject_id
    group by nominations.nomination
),

terms as (
    select
        nominations.*,
        registered.provider,
        registered.has_capacity,
        registered.is_confirmed,
        registered.first_registered_date,
        registered.registered_days,
        {{ is_performance_product('nominations.product') }}
        and coalesce(nominations.approved_on >= nominations.first_date, false) as is_rejected,
        locations.zone,
        locations.sub_zone,
        -- A location backs its sub-zone's commitment, where its provider has one (DD-1 C).
        coalesce(pools.zone, locations.zone) as commitment_zone,
        case when locations.refused_by is null then locations.loss_factor end as loss_factor,
        coalesce(nominations.stated_participants, nullif(registered.homes_per_meter, 0))
            as participants,
        case
            when nominations.measurement <> 'dlc' and registered.homes_per_meter > 0
                then registered.homes_per_meter
            else 1
        end as sample_weight,
        {{ capacity_rule_set('nominations.product', 'nominations.delivery_year') }} as rule_set,
        {{ ucap_factor('nominations.product', 'nominations.delivery_year') }} as ucap_factor,
        {{ capacity_parameter('winter_weather_factor') }} as winter_weather_factor,
        coalesce(nominations.stated_winter_peak_load_kw, winters.winter_peak_load_kw)
            as winter_peak_load_kw,
        filing.due_date as filing_due_date
    from nominations
    cross join {{ ref('capacity_limits') }} as limits
    left join filing on nominations.first_date = filing.start_date
    left join registered on nominations.nomination = registered.nomination
    -- A nomination holds for the whole year, so it takes the location's row on its first day.
    left join {{ ref('stg_location_periods') }} as locations
        on {{ location_on(
            'locations', 'nominations.location_id',
            'greatest(nominations.first_date, registered.start_date)'
        ) }}
    {{ join_capacity_parameters(
        'nominations.delivery_year', 'locations.zone', 'locations.sub_zone'
    ) }}
    left join {{ ref('int_winter_peak_loads') }} as winters
        on
            nominations.location_id = winters.location_id
            and nominations.start_year = winters.start_year
    left join pools
        on
            registered.provider = pools.provider
            and locations.sub_zone = pools.zone
            and {{ pool_of('nominations.product') }} = pools.pool
            and nominations.delivery_year = pools.delivery_year
),

peaks as (
    select
        *,
        case
            when product = 'capacity_performance'
                then winter_peak_load_kw * winter_weather_factor * loss_factor
            else plc_kw
        end as winter_peak_kw,
        case
            when product = 'capacity_performance' then winter_firm_service_level_kw
            else firm_service_level_kw
        end as winter_level_kw,
        case
            when product = 'capacity_performance' then winter_guaranteed_drop_kw
            else guaranteed_drop_kw
        end as winter_drop_kw
    from terms
),

maximums as (
    select
        *,
        sample_weight
        * {{ nominated_value('plc_kw', 'firm_service_level_kw', 'guaranteed_drop_kw') }}
            as maximum_kw,
        case
            when product = 'summer_period' then 0
            else
                sample_weight
                * {{ nominated_value('winter_peak_kw', 'winter_level_kw', 'winter_drop_kw') }}
        end as winter_maximum_kw
    from peaks
)

select
    *,
    case when filed_kw < maximum_kw then filed_kw else maximum_kw end as nominated_kw,
    case when filed_kw < winter_maximum_kw then filed_kw else winter_maximum_kw end
        as winter_nominated_kw,
    case
        when refused_by is not null then refused_by
        when loss_factor is null then 'missing_loss_factor'
        when plc_kw is null and measurement <> 'dlc' then 'missing_plc'
        when maximum_kw is null then 'nomination_incomplete'
    end as blocked_by
from maximums
