{# Dates and times. Every timestamp is UTC, with no zone. #}

{% macro add_days(day, days) -%}
    {%- if target.type == 'spark' -%} date_add({{ day }}, cast({{ days }} as int))
    {%- else -%} ({{ day }} + cast({{ days }} as int))
    {%- endif -%}
{%- endmacro %}

{% macro add_months(day, months) -%}
    {%- if target.type == 'spark' -%} add_months({{ day }}, cast({{ months }} as int))
    {%- else -%} cast({{ day }} + to_months(cast({{ months }} as int)) as date)
    {%- endif -%}
{%- endmacro %}

{% macro add_minutes(moment, minutes) -%}
    {%- if target.type == 'spark' -%} timestampadd(minute, {{ minutes }}, {{ moment }})
    {%- else -%} make_timestamp(epoch_us({{ moment }}) + 60000000 * cast({{ minutes }} as bigint))
    {%- endif -%}
{%- endmacro %}

{% macro add_hours(moment, hours) -%}
    {{ add_minutes(moment, '60 * (' ~ hours ~ ')') }}
{%- endmacro %}

{% macro days_between(earlier, later) -%}
    {%- if target.type == 'spark' -%} datediff({{ later }}, {{ earlier }})
    {%- else -%} cast({{ later }} - {{ earlier }} as int)
    {%- endif -%}
{%- endmacro %}

{% macro epoch_seconds(moment) -%}
    {%- if target.type == 'spark' -%} unix_seconds({{ moment }})
    {%- else -%} (epoch_us({{ moment }}) // 1000000)
    {%- endif -%}
{%- endmacro %}

{# Elapsed minutes, with any fraction. #}
{% macro minutes_between(earlier, later) -%}
    (({{ epoch_seconds(later) }} - {{ epoch_seconds(earlier) }}) / 60)
{%- endmacro %}

{# Whole elapsed hours between two starts of hours. #}
{% macro hours_between(earlier, later) -%}
    cast(round({{ minutes_between(earlier, later) }} / 60) as int)
{%- endmacro %}

{# Eastern time is a whole number of hours from UTC, so this is the market's hour too. #}
{% macro hour_of(moment) -%}
    date_trunc('hour', {{ moment }})
{%- endmacro %}

{# Months since the year 0, so that consecutive months have consecutive numbers. #}
{% macro month_number(day) -%}
    (year({{ day }}) * 12 + month({{ day }}))
{%- endmacro %}

{% macro month_of(day) -%}
    cast(date_trunc('month', {{ day }}) as date)
{%- endmacro %}

{# Monday is 1 and Sunday is 7. #}
{% macro iso_weekday(day) -%}
    {%- if target.type == 'spark' -%} (weekday({{ day }}) + 1)
    {%- else -%} cast(isodow({{ day }}) as int)
    {%- endif -%}
{%- endmacro %}

{# When an operating day starts. Only the calendar converts time; all else joins to it. #}
{% macro eastern_midnight_utc(day) -%}
    {%- if target.type == 'spark' -%} to_utc_timestamp(cast({{ day }} as timestamp), 'America/New_York')
    {%- else -%} timezone('UTC', timezone('America/New_York', cast({{ day }} as timestamp)))
    {%- endif -%}
{%- endmacro %}
