{# The year in which a delivery year such as `2025/2026` starts, and its first and last day. #}
{% macro capacity_year(delivery_year) -%}
    cast(substr({{ delivery_year }}, 1, 4) as int)
{%- endmacro %}

{% macro capacity_year_dates(delivery_year) -%}
    make_date({{ capacity_year(delivery_year) }}, 6, 1) as first_date,
    make_date({{ capacity_year(delivery_year) }} + 1, 5, 31) as last_date
{%- endmacro %}

{# Joins the parameters of a sub-zone and of its zone. Read them with `capacity_parameter`. #}
{% macro join_capacity_parameters(delivery_year, zone, sub_zone) -%}
    left join {{ ref('stg_capacity_parameters') }} as of_zone
        on {{ delivery_year }} = of_zone.delivery_year and {{ zone }} = of_zone.zone
    left join {{ ref('stg_capacity_parameters') }} as of_sub_zone
        on {{ delivery_year }} = of_sub_zone.delivery_year and {{ sub_zone }} = of_sub_zone.zone
{%- endmacro %}

{% macro capacity_parameter(name) -%}
    case when of_sub_zone.zone is null then of_zone.{{ name }} else of_sub_zone.{{ name }} end
{%- endmacro %}

{#
    The first of several rows in which `value` is not null, with `@` standing for the row. A refused
    row ends the search with no value.
#}
{% macro first_given(rows, value, otherwise='null') -%}
    case
        {% for row in rows -%}
        when {{ row }}.refused_by is not null then null
        when {{ row }}.area is not null and {{ value | replace('@', row) }} is not null then {{ value | replace('@', row) }}
        {% endfor -%}
        else {{ otherwise }}
    end
{%- endmacro %}

{# The products that are assessed interval by interval (Manual 18, revision 62, 8.4A). #}
{% macro is_performance_product(product) -%}
    coalesce({{ product }} in ('capacity_performance', 'summer_period'), false)
{%- endmacro %}

{#
    A provider's registrations of today's two products in a zone are one *pool*, which backs its
    commitments to both (Manual 18, 4.3.4; 4.3.5, notes 14 and 15). An older product is its own pool.
#}
{% macro pool_of(product) -%}
    case when {{ product }} = 'summer_period' then 'capacity_performance' else {{ product }} end
{%- endmacro %}

{# The pool that a commitment draws on. One whose product is wrong may draw on today's. #}
{% macro commitment_pool() -%}
    case
        when refused_by in ('commitment_product', 'product_ended') then 'capacity_performance'
        else {{ pool_of('product') }}
    end
{%- endmacro %}

{#
    A commitment's part of the MW that its pool backs, among the rows of `window`. Where none are
    committed, the parts are equal. It is null while the other product's MW are unknown.
#}
{% macro pool_share(mw, window) -%}
    case
        when count(*) over ({{ window }}) = 1 then 1
        when count({{ mw }}) over ({{ window }}) < count(*) over ({{ window }}) then null
        when sum({{ mw }}) over ({{ window }}) = 0 then cast(1 as double) / count(*) over ({{ window }})
        else {{ mw }} / sum({{ mw }}) over ({{ window }})
    end
{%- endmacro %}

{# A registration was in force on its own dates, though it has ended since. #}
{% macro backs_capacity(status) -%}
    ({{ status }} in ('confirmed', 'terminated', 'expired'))
{%- endmacro %}

{# These two read `capacity_limits` as `limits`. #}
{% macro capacity_rule_set(product, delivery_year) -%}
    case
        when not {{ is_performance_product(product) }} then 'load_management'
        when {{ capacity_year(delivery_year) }} < limits.elcc_first_year then 'capacity_performance'
        else 'capacity_performance_elcc'
    end
{%- endmacro %}

{# UCAP for each nominated kW (Manual 18, 4.3.8). The ELCC never falls back to the FPR. #}
{% macro ucap_factor(product, delivery_year) -%}
    case {{ capacity_rule_set(product, delivery_year) }}
        when 'capacity_performance_elcc' then {{ capacity_parameter('elcc') }}
        when 'capacity_performance'
            then coalesce({{ capacity_parameter('dr_factor') }}, 1) * {{ capacity_parameter('forecast_pool_requirement') }}
        else {{ capacity_parameter('dr_factor') }} * {{ capacity_parameter('forecast_pool_requirement') }}
    end
{%- endmacro %}

{# Manual 18, 4.3.7, for one meter, against the peak of a season. #}
{% macro nominated_value(peak_kw, firm_level_kw, drop_kw) -%}
    case measurement
        when 'fsl' then {{ not_below(peak_kw ~ ' - ' ~ firm_level_kw ~ ' * loss_factor') }}
        when 'gld' then {{ lesser(drop_kw ~ ' * loss_factor', peak_kw) }}
        when 'dlc' then impact_kw * participants * loss_factor
    end
{%- endmacro %}

{# These three read `capacity_limits` as `limits`. #}
{% macro is_capacity_summer(day) -%}
    (month({{ day }}) between limits.summer_first_month and limits.summer_last_month)
{%- endmacro %}

{% macro is_capacity_winter(day) -%}
    (month({{ day }}) >= limits.winter_first_month or month({{ day }}) <= limits.winter_last_month)
{%- endmacro %}

{#
    What a failed test, or too little registered, costs for each MW and day, in capacity and in PRD:
    a price, and the greater of a share of `adder_price` and a floor (Manual 18, 9.1.3 and 9.4).
#}
{% macro deficiency_rate(price, adder_price=none, share='limits.adder_share', floor='limits.adder_usd_per_mw_day') -%}
    ({{ price }} + {{ not_below(share ~ ' * ' ~ (adder_price or price), floor) }})
{%- endmacro %}

{# An hour, with its `day_type` and `delivery_start_year`, lies in a row of `capacity_products`. #}
{% macro is_in_window(hour, window) -%}
    (
        month({{ hour }}.operating_date) between {{ window }}.first_month and {{ window }}.last_month
        and {{ hour }}.hour_ending between {{ window }}.first_hour_ending and {{ window }}.last_hour_ending
        and ({{ hour }}.day_type = 'weekday' or not {{ window }}.is_weekdays_only)
        and coalesce({{ hour }}.delivery_start_year >= {{ window }}.window_first_year, true)
        and coalesce({{ hour }}.delivery_start_year <= {{ window }}.window_last_year, true)
    )
{%- endmacro %}

{# A total that is null if any of its parts is. #}
{% macro total_if_whole(quantity) -%}
    case when count({{ quantity }}) = count(*) then {{ exact_sum(quantity) }} end
{%- endmacro %}

{#
    Nets rows of `compliance_locations`. One with no nomination has no commitment and is left out;
    where none has one, nothing is known.
#}
{% macro netted_compliance() -%}
    min(kind) as kind,
    min(operating_date) as operating_date,
    {{ listed('rule_set') }} as rule_set,
    coalesce(
        min(case when committed_kw is null then nullif(status, 'missing_nomination') end),
        min(case when status not in ('ok', 'not_assessed') then status end),
        max(status)
    ) as status,
    cast(count(case when hour_count > 0 then 1 end) as int) as location_count,
    case
        when bool_and(committed_kw is not null or status = 'missing_nomination')
            then {{ exact_sum('committed_kw') }}
    end as committed_kw,
    case
        when bool_and(delivered_kw is not null or status = 'missing_nomination')
            then {{ exact_sum('delivered_kw') }}
    end as delivered_kw
{%- endmacro %}

{# The `business_day_number` of the day that is so many business days before a calendar row. #}
{% macro business_day_number_before(calendar, days) -%}
    ({{ calendar }}.business_day_number - case when {{ calendar }}.is_business_day then 1 else 0 end - {{ days }} + 1)
{%- endmacro %}

{#
    For each `start_date`, the `due_date` of a registration that starts then: one day before the
    tenth business day ahead of it (Manual 18, 4.3.5 and 3A.5).
#}
{% macro registration_due_dates() -%}
    select
        opening.operating_date as start_date,
        {{ add_days('filing.operating_date', -1) }} as due_date
    from {{ ref('int_calendar_days') }} as opening
    cross join {{ ref('capacity_limits') }} as limits
    inner join {{ ref('int_calendar_days') }} as filing
        on
            filing.is_business_day
            and {{ business_day_number_before('opening', 'limits.filing_business_days') }}
            = filing.business_day_number
{%- endmacro %}

{# Names a zone of a sell offer plan, from a row of any of the plan's feeds. #}
{% macro sell_offer_plan(row) -%}
    {{ joined([
        row ~ '.provider', "' in '", zone_name(row ~ '.zone'), "' for '", row ~ '.delivery_year',
        "' '", row ~ '.auction'
    ]) }}
{%- endmacro %}

{# A rule that holds each subject of a kind whose holds have no dates. #}
{% macro undated_holds(kind) -%}
    select
        held_id,
        min(rule) as rule
    from {{ ref('int_holds') }}
    where held_kind = '{{ kind }}'
    group by held_id
{%- endmacro %}

{#
    Under today's products, a lead time over 30 minutes that PJM refused is 30 (4.3.1). `if_blank`
    is the answer to take where none is on file.
#}
{% macro lead_minutes(nomination, if_blank) -%}
    case
        when {{ is_performance_product(nomination ~ '.product') }}
            and {{ nomination }}.lead_minutes > limits.default_lead_minutes
            and not coalesce({{ nomination }}.is_lead_time_approved, {{ if_blank }})
            then limits.default_lead_minutes
        else coalesce({{ nomination }}.lead_minutes, limits.default_lead_minutes)
    end
{%- endmacro %}

{# Under the older products, a row of `compliance_locations` is of a test that a later one replaced. #}
{% macro is_retested(locations) -%}
    {{ locations }}.kind = 'test' and {{ locations }}.start_utc < max(
        case when {{ locations }}.kind = 'test' then {{ locations }}.start_utc end
    ) over (
        partition by {{ locations }}.registration_id, {{ locations }}.location_id, {{ locations }}.delivery_year
    )
{%- endmacro %}

{# Each location's assessed calls and tests so far, under the rules before Capacity Performance.
   A charge and its sharing among sites both start from these. #}
{% macro assessed_older_calls() -%}
    select
        locations.*,
        {{ is_retested('locations') }} as is_retested
    from {{ ref('compliance_locations') }} as locations
    cross join {{ source('run', 'as_of') }} as run
    where
        locations.operating_date <= run.as_of_date
        and locations.rule_set = 'load_management'
        and locations.status <> 'not_assessed'
{%- endmacro %}

{# Joins a row of `int_capacity_reductions` to its row of `int_capacity_event_hours`. #}
{% macro is_reduction_of(reductions, hours) -%}
    {{ reductions }}.kind = {{ hours }}.kind
    and {{ reductions }}.reference = {{ hours }}.event_id
    and {{ reductions }}.registration_id = {{ hours }}.registration_id
    and {{ reductions }}.location_id = {{ hours }}.location_id
    and {{ reductions }}.hour_start_utc = {{ hours }}.hour_start_utc
{%- endmacro %}

{# An event that is elected as a test is billed under a name of its own, beside the event. #}
{% macro test_name(event_id, is_elected) -%}
    {{ joined([event_id, "case when " ~ is_elected ~ " then ' as test' else '' end"]) }}
{%- endmacro %}
