{# The columns that identify a baseline request, in and out of the engine. #}
{% macro request_key(table) -%}
    {%- for column in ['purpose', 'reference', 'subject_id', 'operating_date', 'cbl_method'] -%}
        {{ table }}.{{ column }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{% macro same_request(one, other) -%}
    {%- for column in ['purpose', 'reference', 'subject_id', 'operating_date', 'cbl_method'] -%}
        {{ one }}.{{ column }} = {{ other }}.{{ column }}{{ ' and ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{% macro location_subject(location_id) -%}
    {{ joined(["'location '", location_id]) }}
{%- endmacro %}

{# Days stand in for each other when this is equal: the day type, or under seven types the day. #}
{% macro day_class(day_types, calendar) -%}
    case
        when {{ day_types }} = 1 then 0
        when {{ calendar }}.day_type = 'sunday_holiday' then 7
        when {{ day_types }} = 7 or {{ calendar }}.day_type = 'saturday' then {{ calendar }}.iso_weekday
        else 0
    end
{%- endmacro %}

{#
    When an hour ending starts on a day. The autumn day's is the first of its two; the hour that
    the spring day lacks is read as the one after it.
#}
{% macro clock_hour_utc(day, hour_ending) -%}
    {{ add_hours(
        day ~ '.start_utc',
        hour_ending ~ ' - 1 + case when ' ~ hour_ending ~ ' > greatest(2, 26 - ' ~ day
        ~ '.hours_in_day) then ' ~ day ~ '.hours_in_day - 24 else 0 end'
    ) }}
{%- endmacro %}

{# An hour counted from the UTC midnight of its operating day's date, and the way back. #}
{% macro utc_hour(day, hour_start_utc) -%}
    {{ hours_between('cast(' ~ day ~ ' as timestamp)', hour_start_utc) }}
{%- endmacro %}

{% macro at_utc_hour(day, utc_hour) -%}
    {{ add_hours('cast(' ~ day ~ ' as timestamp)', utc_hour) }}
{%- endmacro %}

{# A temperature, held within a range's set points. A range may lack either. #}
{% macro within_range(temperature_f, range) -%}
    case
        when {{ temperature_f }} < {{ range }}.from_temperature_f then {{ range }}.from_temperature_f
        when {{ temperature_f }} > {{ range }}.to_temperature_f then {{ range }}.to_temperature_f
        else {{ temperature_f }}
    end
{%- endmacro %}

{# Whether an hour's load differs enough from an earlier one. It reads `limits`. #}
{% macro has_moved(kwh, earlier_kwh) -%}
    {{ kwh }} <> {{ earlier_kwh }}
    and {{ comparable('abs(' ~ kwh ~ ' - ' ~ earlier_kwh ~ ') - limits.change_share_of_load * ' ~ earlier_kwh) }} >= 0
{%- endmacro %}

{% macro is_line_of(text, lines) -%}
    array_contains(split({{ lines }}, chr(10)), {{ text }})
{%- endmacro %}
