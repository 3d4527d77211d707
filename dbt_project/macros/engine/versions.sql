{#
    A number that changes when any of the values does. It has 40 bits, so that it can be summed over
    millions of rows. Hashing the hash keeps sums of related values from cancelling.
#}
{% macro version_of(values) -%}
    {%- if target.type == 'spark' -%} shiftrightunsigned(xxhash64({{ values | join(', ') }}), 24)
    {%- else -%} cast(hash(hash({{ values | join(', ') }})) >> 24 as bigint)
    {%- endif -%}
{%- endmacro %}

{% macro row_version(table) -%}
    {{ version_of(['struct(' ~ table ~ '.*)' if target.type == 'spark' else table]) }}
{%- endmacro %}

{#
    One version for a group of up to eight million rows, whatever their order. A whole table can be
    larger: take `bit_xor` there, which needs its rows to differ.
#}
{% macro summed(version) -%}
    cast(sum({{ version }}) as bigint)
{%- endmacro %}

{#
    One row for each operating day, with a version of all the rows that bear on it.

    `owed` are the inputs without which a day has no rows at all. Like `by_day`, they bear on their
    own day. `by_span` bear on the days from their start to their end, and `whole` on every day. Each
    input is a relation, or a list of one and its expression for the day, or for the start and end.
    Spark patches nothing, and so has no use for the versions.
#}
{% macro day_versions(owed, by_day=[], by_span=[], whole=[]) -%}
    {%- if target.type == 'spark' -%}
        select cast(null as date) as operating_date, cast(null as bigint) as version where false
    {%- else -%}
        {%- set always = ['null', 'null'] -%}
        with owed as ({{ dated_versions('owed', owed, ['operating_date']) }}),
        inputs as (
            from owed
            {% for name, given, dates in [
                ('day', by_day, ['operating_date']),
                ('span', by_span, ['start_date', 'end_date']),
                ('whole', whole, always),
            ] if given -%}
            union all {{ dated_versions(name, given, dates) }}
            {% endfor %}
        )
        select days.operating_date, {{ summed(row_version('inputs')) }} as version
        from (select distinct first_date as operating_date from owed) as days
        inner join inputs on days.operating_date between
            coalesce(inputs.first_date, '-infinity') and coalesce(inputs.last_date, 'infinity')
        group by days.operating_date
    {%- endif -%}
{%- endmacro %}

{% macro dated_versions(name, inputs, usual_dates) -%}
    {% for input in inputs -%}
        {%- set is_list = input is sequence and input is not string and input is not mapping -%}
        {%- set dates = input[1:] if is_list else usual_dates -%}
        select
            '{{ name }} {{ loop.index }}' as input,
            cast({{ dates[0] }} as date) as first_date,
            cast({{ dates[-1] }} as date) as last_date,
            sum(hash(hash(given))) as content
        from {{ input[0] if is_list else input }} as given
        group by 2, 3
        {{ 'union all' if not loop.last }}
    {% endfor %}
{%- endmacro %}

{% macro rows_where(relation, condition) -%}
    (select * from {{ relation }} where {{ condition }})
{%- endmacro %}
