{# A location's load counts as no less than zero, since exports earn nothing (tariff 8.2). #}
{% macro load_kwh(kwh) -%}
    {{ not_below(kwh) }}
{%- endmacro %}
