{# The highest `value` among a small relation's rows whose `key` is `wanted`, or null. Spark's planner
   fails on one correlated subquery over another, so there it is a map. #}
{% macro looked_up(relation, key, value, wanted) -%}
    {%- set pairs -%}
        (
            select {{ key }} as pair_key, max({{ value }}) as pair_value
            from {{ relation }} where {{ key }} is not null group by {{ key }}
        ) as pairs
    {%- endset -%}
    {%- if target.type == 'spark' -%}
        try_element_at(
            (select map_from_entries(collect_list(struct(pair_key, pair_value))) from {{ pairs }}),
            {{ wanted }}
        )
    {%- else -%} (select max(pairs.pair_value) from {{ pairs }} where pairs.pair_key = {{ wanted }})
    {%- endif -%}
{%- endmacro %}
