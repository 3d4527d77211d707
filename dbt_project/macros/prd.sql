{# The zone that holds a sub-zone, as the locations say or else as PSEG-NORTH does by its name. #}
{% macro whole_zone(zone) -%}
    coalesce(
        {{ looked_up(ref('stg_location_periods'), 'sub_zone', 'zone', zone) }},
        nullif(regexp_extract({{ zone }}, '^(PSEG|DPL|ATSI)[-_ ]', 1), ''),
        {{ zone }}
    )
{%- endmacro %}

{# The day in the calendar year in which a delivery year such as `2025/2026` starts, or before it. #}
{% macro day_of_delivery_year(delivery_year, month, day, years_before=0) -%}
    make_date(cast(substring({{ delivery_year }}, 1, 4) as int) - ({{ years_before }}), {{ month }}, {{ day }})
{%- endmacro %}

{# A registration's nominal value in the delivery year that starts in `year`. Needs `limits`. #}
{% macro prd_nominal_kw(registration, year) -%}
    {{ not_below(
        registration ~ '.expected_peak_kw - ' ~ registration ~ '.mesl_kw * case when ' ~ year
        ~ ' < limits.prd_assessed_first_year then 1 else ' ~ registration ~ '.loss_factor end'
    ) }}
{%- endmacro %}

{# A penalty's $/MW-day on nominal MW, with its adder taken on `adder_price`. Needs `settings`. #}
{% macro prd_penalty_rate(day, adder_price) -%}
    {{ day }}.forecast_pool_requirement * {{ deficiency_rate(
        day ~ '.weighted_usd_per_mw_day', day ~ '.' ~ adder_price,
        'settings.prd_adder_share', 'settings.prd_adder_floor'
    ) }}
{%- endmacro %}

{#
    PRD's add-backs in some `hours` (zone, hour_start_utc, operating_date): expected peak less load x
    loss factor, not below zero (Manual 19, Attachment A). From 2022/2023 the expected peak is the
    PLC x the zone's final forecast / its weather-normalized peak. That of a held registration is unknown.
#}
{% macro prd_add_backs(hours) -%}
    select distinct
        spans.location_id,
        hours.hour_start_utc,
        spans.blocked_by,
        case when spans.blocked_by is null then {{ not_below(
            'spans.expected_peak_kw * case when spans.is_assessed_by_interval then '
            ~ capacity_parameter('ratio_peak_forecast_mw') ~ ' / '
            ~ capacity_parameter('ratio_weather_normalized_peak_mw')
            ~ ' else 1 end - spans.loss_factor * ' ~ load_kwh('meter.kwh')
        ) }} end as add_back_kw
    from {{ ref('int_prd_registration_spans') }} as spans
    inner join {{ hours }} as hours
        on
            hours.zone in ('RTO', spans.whole_zone, spans.sub_zone)
            and hours.operating_date between spans.start_date and spans.end_date
    {{ join_capacity_parameters('spans.delivery_year', 'spans.whole_zone', 'spans.sub_zone') }}
    left join {{ ref('meter_hours') }} as meter
        on spans.location_id = meter.location_id and hours.hour_start_utc = meter.hour_start_utc
{%- endmacro %}
