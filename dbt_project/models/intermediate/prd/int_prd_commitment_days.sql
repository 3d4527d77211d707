-- Each day's commitment after transfers, the value registered against it, and its parameters.
-- A sub-zone takes its zone's parameters where it has none. Assumed: MW given by a provider that is
-- held, or that does not have them, hold every taker in that zone on that day.

with position_days as (
    select
        positions.*,
        {{ each_date('positions.start_date', 'least(positions.end_date, run.as_of_date)') }}
            as operating_date
    from {{ ref('stg_prd_positions') }} as positions
    cross join {{ source('run', 'as_of') }} as run
),

holds as (
    select
        position_days.commitment_id,
        position_days.operating_date,
        min(held.rule) as rule
    from position_days
    inner join {{ ref('int_holds') }} as held
        on
            held.held_id = case held.held_kind
                when 'provider' then position_days.provider
                when 'prd_commitment' then position_days.commitment_id
            end
            and position_days.operating_date between held.start_date and held.end_date
    group by position_days.commitment_id, position_days.operating_date
),

committed as (
    select
        days.provider,
        days.zone,
        days.whole_zone,
        days.delivery_year,
        days.operating_date,
        {% for name, condition in [
            ('bra_mw', "days.auction = 'bra' and not days.is_frr"),
            ('third_ia_mw', "days.auction = 'third_ia' and not days.is_frr"),
            ('frr_mw', 'days.is_frr'),
        ] %}
        {{ exact_sum('case when ' ~ condition ~ ' then days.nominal_mw else 0 end') }}
            as {{ name }},
        {% endfor %}
        bool_or(days.kind = 'given') as gives,
        bool_or(days.kind = 'taken') as takes,
        coalesce(min(days.refused_by), min(holds.rule)) as rule
    from position_days as days
    left join holds
        on days.commitment_id = holds.commitment_id and days.operating_date = holds.operating_date
    group by days.provider, days.zone, days.whole_zone, days.delivery_year, days.operating_date
),

sound as (
    select
        *,
        coalesce(
            rule,
            case when least(bra_mw, third_ia_mw, frr_mw) < 0 then 'transfer_exceeds_commitment' end
        ) as own_hold
    from committed
),

registered as (
    select
        committed.provider,
        committed.zone,
        committed.operating_date,
        {{ exact_sum(
            'case when spans.is_counted then spans.nominal_kw end'
        ) }} / 1000 as registered_mw,
        count(case when spans.is_counted then 1 end) as registered_count,
        min(spans.blocked_by) as blocked_by
    from committed
    inner join {{ ref('int_prd_registration_spans') }} as spans
        on
            committed.provider = spans.provider
            and committed.delivery_year = spans.delivery_year
            and committed.zone = coalesce(spans.zone, committed.zone)
            and committed.operating_date between spans.start_date and spans.end_date
    group by committed.provider, committed.zone, committed.operating_date
)

select
    sound.provider,
    sound.zone,
    sound.whole_zone,
    sound.delivery_year,
    sound.operating_date,
    sound.bra_mw,
    sound.third_ia_mw,
    sound.frr_mw,
    coalesce(registered.registered_mw, 0) as registered_mw,
    coalesce(registered.registered_count, 0) as registered_count,
    {{ capacity_year('sound.delivery_year') }} >= limits.prd_assessed_first_year
        as is_credit_by_registration,
    {{ capacity_year('sound.delivery_year') }} <= limits.prd_peak_ratio_last_year as has_peak_ratio,
    case
        when sound.own_hold is not null or not sound.takes then sound.own_hold
        else min(case when sound.gives then sound.own_hold end) over by_zone
    end as held_by,
    {% for name in [
        'forecast_pool_requirement', 'final_zonal_capacity_price', 'third_ia_share',
        'final_zonal_scaling_factor', 'non_performance_usd_per_mwh', 'stop_loss_usd_per_mw'
    ] %}
    {{ capacity_parameter(name) }} as {{ name }},
    {% endfor %}
    {% for name in ['peak_forecast_mw', 'weather_normalized_peak_mw'] %}
    {{ capacity_parameter('ratio_' ~ name) }} as {{ name }},
    {% endfor %}
    registered.blocked_by as registration_blocked_by
from sound
cross join {{ ref('capacity_limits') }} as limits
left join registered
    on
        sound.provider = registered.provider
        and sound.zone = registered.zone
        and sound.operating_date = registered.operating_date
{{ join_capacity_parameters('sound.delivery_year', 'sound.whole_zone', 'sound.zone') }}
window by_zone as (partition by sound.zone, sound.operating_date)
