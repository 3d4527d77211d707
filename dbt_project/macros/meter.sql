{# A location's load counts as no less than zero, since exports earn nothing (tariff 8.2). #}
{% macro load_kwh(kwh) -%}
    {{ not_below(kwh) }}
{%- endmacro %}

{# A generator's net output in a row of meter_hours. int_generator_meters has its channel. #}
{% macro output_kwh(meter, generator) -%}
    case {{ generator }}.output_channel
        when 'export' then {{ meter }}.exported_kwh - {{ meter }}.kwh
        when 'negative' then -{{ meter }}.kwh
        else {{ meter }}.kwh - coalesce({{ meter }}.exported_kwh, 0)
    end
{%- endmacro %}

{# A meter's id without leading zeros, which a spreadsheet drops from a corrected file. #}
{% macro meter_named(meter_id) -%}
    case
        when {{ meter_id }} like '0%' then regexp_extract({{ meter_id }}, '^0*(.+)', 1)
        else {{ meter_id }}
    end
{%- endmacro %}

{# A reading as mean power, so that intervals of any length compare. #}
{% macro reading_kw(meter) -%}
    ({{ meter }}.kwh * 60 / {{ meter }}.interval_minutes)
{%- endmacro %}

{#
    Four or more nines and then only zeros, to three decimals; or -999 in plain, kilo- or mega-units.
    Nines from 0 up to 9,999, such as 999, are ordinary readings.
#}
{% macro is_nines(number) -%}
    case
        when {{ number }} >= 0 and {{ number }} < 9998 then false
        when round({{ number }} * 1000) in (-999, -999000, -999000000) then true
        else regexp_extract(cast(cast(round(abs({{ number }}) * 1000) as bigint) as string), '^9999+0*$', 0) <> ''
    end
{%- endmacro %}

{# The ends of integers of 16 and 24 bits. The last four were Wh: 32 bits of kWh refuse a file. #}
{% macro is_integer_limit(number) -%}
    {{ number }} in (
        32767, -32767, -32768, 65535, 8388607, -8388608, 16777215,
        -32.768, 2147483.647, -2147483.648, 4294967.295
    )
{%- endmacro %}

{# A number that systems write where they have no reading. #}
{% macro is_mark(number) -%}
    case
        when {{ number }} >= 0 and {{ number }} < 9998 then false
        else {{ is_integer_limit(number) }} or {{ is_nines(number) }}
    end
{%- endmacro %}

{# A reading that its file flags as missing, or that was written as a mark, in energy or in power. #}
{% macro is_marked(meter) -%}
    case
        when {{ meter }}.is_flagged_missing then true
        when {{ meter }}.is_power then {{ is_mark(reading_kw(meter)) }}
        when not {{ meter }}.is_power then {{ is_mark(meter ~ '.kwh') }}
        else {{ is_mark(meter ~ '.kwh') }} or {{ is_mark(reading_kw(meter)) }}
    end
{%- endmacro %}

{# How many times its site's range a negative reading must be to count as missing. (An assumption.) #}
{% macro far_beyond() -%} 10 {%- endmacro %}

{#
    The loaded readings of the irregular days that meet `condition`. `meter_id` is empty for the
    whole location, and an export meter's readings are turned into the export channel.
#}
{% macro irregular_readings(condition='true') -%}
    select
        meter.location_id,
        coalesce({{ meter_named('meter.meter_id') }}, '') as meter_id,
        meter.is_export or exporters.meter_id is not null as is_export,
        days.utc_day,
        {{ hour_of('meter.interval_start_utc') }} as hour_start_utc,
        meter.interval_start_utc,
        meter.interval_minutes,
        case when exporters.meter_id is null then meter.kwh else abs(meter.kwh) end as kwh,
        {{ is_marked('meter') }} as is_marked,
        meter.is_flagged_missing,
        meter.is_estimated,
        meter.is_length_guessed,
        meter.is_power,
        days.range_kw,
        meter.precedence,
        meter.load_id,
        meter.file,
        meter.line
    from {{ source('raw', 'meter') }} as meter
    inner join {{ ref('stg_meter_irregular_days') }} as days
        on
            meter.location_id = days.location_id
            and cast(meter.interval_start_utc as date) = days.utc_day
    left join {{ ref('stg_meters') }} as exporters
        on
            exporters.is_export_meter
            and meter.location_id = exporters.location_id
            and {{ meter_named('meter.meter_id') }} = exporters.meter_id
    where
        meter.kwh is not null
        and {{ condition }}
{%- endmacro %}

{# The condition that two relations' rows are one load's reading of one interval. #}
{% macro same_reading(one, other) -%}
    {% for column in ['load_id', 'location_id', 'meter_id', 'is_export', 'interval_start_utc'] -%}
        {{ one }}.{{ column }} = {{ other }}.{{ column }}{{ ' and ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
