{# The columns that identify a baseline request, in and out of the engine. #}
{% macro request_key(table) -%}
    {%- for column in ['purpose', 'reference', 'subject_id', 'operating_date', 'cbl_method'] -%}
        {{ table }}.{{ column }}{{ ', ' if not loop.last }}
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

{#
    The readings of the subjects in `subjects`. Where those are few or none, this keeps a planner
    that has guessed otherwise from hashing every reading.
#}
{% macro readings_of(subjects) -%}
    select * from {{ ref('meter_hours') }}
    where location_id in (
        select location_id from {{ ref('int_baseline_subject_locations') }}
        where subject_id in (select subject_id from {{ subjects }})
    )
{%- endmacro %}

{# Each day of `days` with its usage: the mean load over the request's hours of the clock. #}
{% macro with_usage(days, readings) -%}
    select days.request_id, days.candidate_date, days.recency, days.is_complete, usage.usage_kwh
    from {{ days }} as days
    left join (
        select
            shared.pattern_id,
            shared.candidate_date,
            {{ comparable(sum_kwh(load_kwh('meter.kwh')) ~ ' / max(hours.hour_count)') }} as usage_kwh
        from (
            select distinct pattern_id, candidate_date, start_utc, hours_in_day
            from {{ days }} where is_complete
        ) as shared
        inner join clock_hours as hours on shared.pattern_id = hours.pattern_id
        left join {{ readings }} as meter
            on
                hours.location_id = meter.location_id
                and {{ clock_hour_utc('shared', 'hours.hour_ending') }} = meter.hour_start_utc
        group by all
    ) as usage on days.pattern_id = usage.pattern_id and days.candidate_date = usage.candidate_date
{%- endmacro %}

{# Whether an hour's load differs enough from an earlier one. It reads `limits`. #}
{% macro has_moved(kwh, earlier_kwh) -%}
    {{ kwh }} <> {{ earlier_kwh }}
    and {{ comparable('abs(' ~ kwh ~ ' - ' ~ earlier_kwh ~ ') - limits.change_share_of_load * ' ~ earlier_kwh) }} >= 0
{%- endmacro %}

{% macro is_line_of(text, lines) -%}
    array_contains(split({{ lines }}, chr(10)), {{ text }})
{%- endmacro %}
