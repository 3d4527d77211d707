{#
    A feed's rows, one for each key, with `refused_by`: the raw-layer rule that set the row aside,
    or null. A refused row stays so that what depends on it can be held with that rule as its status.
#}
{% macro current_rows(feed, key, refusals=none) -%}
    select
        loaded.*,
        refusals.refused_by
    from {{ source('raw', feed) }} as loaded
    left join {{ refusals or refusals_of(feed) }} as refusals
        on loaded.load_id = refusals.load_id and loaded.line = refusals.line
    qualify row_number() over (
        partition by {% for column in key %}loaded.{{ column }}{{ ', ' if not loop.last }}{% endfor %}
        order by refusals.refused_by nulls last, loaded.line
    ) = 1
{%- endmacro %}

{% macro refusals_of(feed) -%}
    (
        select
            load_id,
            line,
            min(rule) as refused_by
        from {{ source('checks', 'raw_blocking') }}
        where feed = '{{ feed }}' and severity = 'error'
        group by load_id, line
    )
{%- endmacro %}
