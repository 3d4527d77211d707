{# The columns that name a resource: a provider's commitment to a product in a zone or sub-zone. #}
{% macro resource(alias=none) -%}
    {% for column in ['provider', 'zone', 'product'] %}{{ alias ~ '.' if alias }}{{ column }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}

{% macro same_resource(one, other) -%}
    {{ one }}.provider = {{ other }}.provider and {{ one }}.zone = {{ other }}.zone and {{ one }}.product = {{ other }}.product
{%- endmacro %}

{% macro same_resource_day(one, other) -%}
    {{ same_resource(one, other) }} and {{ one }}.operating_date = {{ other }}.operating_date
{%- endmacro %}

{#
    Which of an hour's twelve five-minute intervals lie wholly between two times within it: one bit
    for each, the first interval lowest. `bit_or` unites calls, and `bit_count` counts intervals.
#}
{% macro interval_bits(hour_start, from, until) -%}
    greatest(
        {{ bit_at('cast(floor(' ~ minutes_between(hour_start, until) ~ ' / 5) as int)') }}
        - {{ bit_at('cast(ceil(' ~ minutes_between(hour_start, from) ~ ' / 5) as int)') }},
        0
    )
{%- endmacro %}

{% macro has_interval(bits, number) -%}
    (({{ bits }} & {{ bit_at(number) }}) > 0)
{%- endmacro %}

{# The start of the five-minute interval that holds a time. #}
{% macro interval_of(moment) -%}
    {{ add_minutes(hour_of(moment), 'cast(floor(minute(' ~ moment ~ ') / 5) as int) * 5') }}
{%- endmacro %}

{#
    The load in each five-minute interval of the `hours` (location_id, hour_start_utc) that were read
    every five minutes or less.
#}
{% macro five_minute_loads(hours) -%}
    select
        readings.location_id,
        {{ interval_of('readings.interval_start_utc') }} as interval_start_utc,
        {{ load_kwh('12 * ' ~ sum_kwh('readings.kwh')) }} as load_kw
    from {{ ref('stg_meter_intervals') }} as readings
    semi join {{ hours }} as wanted
        on readings.location_id = wanted.location_id and readings.hour_start_utc = wanted.hour_start_utc
    where not readings.is_export
    group by all
    having max(readings.interval_minutes) <= 5 and count(readings.kwh) = count(*)
{%- endmacro %}

{# A part of a net total, in proportion to what each row adds to it; never below zero. #}
{% macro share_of_net(quantity, window) -%}
    case
        when {{ comparable('sum(' ~ quantity ~ ') over (' ~ window ~ ')') }} <= 0 or {{ quantity }} <= 0 then 0
        else {{ quantity }} * sum(cast({{ quantity }} as decimal(32, 12))) over ({{ window }})
            / nullif(cast(sum(cast(greatest({{ quantity }}, 0) as decimal(32, 12))) over ({{ window }}) as double), 0)
    end
{%- endmacro %}

{% macro is_in_reserve_sub_zone(reserve_area) -%}
    coalesce({{ reserve_area }} <> 'RTO', false)
{%- endmacro %}

{# Matches a location, with its whole_zone, sub_zone and reserve_area, to `int_assessment_intervals`. #}
{% macro is_assessed_place(location, intervals) -%}
    {{ location }}.whole_zone = {{ intervals }}.whole_zone
    and coalesce({{ location }}.sub_zone, {{ location }}.whole_zone) = {{ intervals }}.sub_zone
    and {{ is_in_reserve_sub_zone(location ~ '.reserve_area') }} = {{ intervals }}.is_in_reserve_sub_zone
{%- endmacro %}

{# A program's non-performance charges and bonus credits, as rows of `amounts`. #}
{% macro performance_amounts(program, subject, known_status) -%}
    {% for item, amount, applies in [
        ('non_performance_charge', '-charge_usd', 'true'), ('bonus_credit', 'bonus_usd', 'has_bonus')
    ] %}
    {{ 'union all' if not loop.first }}
    select
        provider,
        zone,
        program,
        '{{ program }}_{{ item }}' as item,
        operating_date,
        {{ subject }} as subject,
        case
            when {{ amount }} is not null then '{{ known_status }}'
            else coalesce(held_by, 'missing_bonus_rate')
        end as status,
        cast({{ amount }} as decimal(18, 2)) as amount_usd,
        cast({{ amount }} as decimal(18, 2)) as provisional_usd,
        cast(null as string) as resource_id,
        event_id,
        nullif(product, 'prd') as product
    from {{ ref('int_performance_days') }}
    where program = '{{ program }}' and {{ applies }}
    {% endfor %}
{%- endmacro %}

{# Each commitment day, with what its stop-loss rests on. #}
{% macro stop_loss_days() -%}
    select
        *,
        max(committed_ucap_mw) over (
            partition by {{ resource() }}, delivery_year order by {{ month_of('operating_date') }}
        ) as highest_ucap_mw,
        count(*) over (partition by {{ resource() }}, delivery_year) as day_count
    from {{ ref('int_capacity_commitment_days') }}
{%- endmacro %}

{# Of such a day, with its parameters joined. A summer-period resource's is for its own days (8.4A). #}
{% macro stop_loss(days) -%}
    {{ days }}.highest_ucap_mw * {{ days }}.day_count
    * {{ capacity_parameter('stop_loss_usd_per_mw') }} / {{ capacity_parameter('year_days') }}
{%- endmacro %}

{# What so many MW short cost in one interval, before rounding (8.4A). #}
{% macro interval_charge(mw, rate) -%}
    {{ mw }} * {{ rate }} / 12
{%- endmacro %}

{# The part of its nominated value that a registration must show in a test (8.7). #}
{% macro tested_share(commitments, in_force) -%}
    {{ lesser(1, 'coalesce(1000 * ' ~ commitments ~ '.pool_summer_ucap_mw / ' ~ commitments
        ~ '.ucap_factor / nullif(' ~ in_force ~ '.summer_nominated_kw, 0), 1)') }}
{%- endmacro %}

{# What so many MW short in a test cost (9.1.6). Reads three more columns by their names. #}
{% macro charge_for_test(mw) -%}
    {{ cents('case when ' ~ mw ~ ' = 0 then 0 else ' ~ mw
        ~ ' * ucap_factor * rate_usd_per_mw_day * day_count end') }}
{%- endmacro %}
