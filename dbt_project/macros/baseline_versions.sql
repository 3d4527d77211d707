{# Whose days are kept track of: those who sell economic energy, and any other that is asked for. #}
{% macro baseline_subjects() -%}
    select subject_id from {{ ref('int_registration_spans') }} where sells_economic_energy
    union distinct
    select subject_id from {{ ref('int_emergency_baseline_requests') }}
    union distinct
    select subject_id from {{ ref('int_capacity_baseline_requests') }}
{%- endmacro %}

{# Requests' terms, with the first and last day whose readings each can use. #}
{% macro with_reach(terms) -%}
    select
        *,
        {{ add_days(
            'coalesce(window_start_date, operating_date)',
            '-ceil((lead_hours + coalesce(adjustment_start_hours, 0)'
            ~ ' + coalesce(hours_before + hours_skipped, 0) + 1) / 23)'
        ) }} as first_date,
        {{ add_days('operating_date', 'ceil(coalesce(trail_hours + hours_after + hours_skipped, 0) / 23)') }}
            as last_date
    from {{ terms }}
{%- endmacro %}

{% macro history_starts() -%}
    select subject_id, min(operating_date) as start_date
    from {{ ref('int_baseline_subject_days') }}
    where is_complete
    group by subject_id
{%- endmacro %}

{% macro weather_days() -%}
    select
        weather.station,
        calendar.operating_date,
        {{ summed(row_version('weather')) }} as version
    from {{ ref('int_weather_hours') }} as weather
    inner join {{ ref('int_calendar_hours') }} as calendar
        on weather.hour_start_utc = calendar.hour_start_utc
    group by weather.station, calendar.operating_date
{%- endmacro %}
