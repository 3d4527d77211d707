{# Whether an amount that no site's own deeds explain is shared by nominated value. Energy is shared
   by capability instead, and a charge for MW that were never registered is no site's. #}
{% macro is_shared_by_nomination(amounts) -%}
    (
        {{ amounts }}.area <> 'energy'
        and {{ amounts }}.item not in ('capacity_deficiency_charge', 'prd_commitment_penalty')
    )
{%- endmacro %}
