{#
    Money: rounded once to the cent, half away from zero. The first cast clears floating-point
    noise, so that an amount of exactly half a cent is seen as one. Both branches round alike, and
    the first, for amounts under ten billion, is fifteen times as fast.
#}
{% macro cents(amount) -%}
    coalesce(
        cast(try_cast({{ amount }} as decimal(18, 8)) as decimal(18, 2)),
        cast(cast({{ amount }} as decimal(28, 8)) as decimal(18, 2))
    )
{%- endmacro %}

{# For comparing computed quantities: equal in decimal arithmetic means equal here. #}
{% macro comparable(quantity) -%}
    round({{ quantity }}, 8)
{%- endmacro %}

{# A sum that does not depend on the order of its rows, as a floating-point sum does. #}
{% macro exact_sum(quantity) -%}
    cast(sum(cast({{ quantity }} as decimal(32, 12))) as double)
{%- endmacro %}

{% macro exact_sum_over(quantity, window) -%}
    cast(sum(cast({{ quantity }} as decimal(32, 12))) over ({{ window }}) as double)
{%- endmacro %}

{% macro exact_mean(quantity) -%}
    ({{ exact_sum(quantity) }} / nullif(count({{ quantity }}), 0))
{%- endmacro %}

{# The same, and faster, for readings: nine decimals, each under a billion kWh. #}
{% macro sum_kwh(kwh) -%}
    cast(sum(cast({{ kwh }} as decimal(18, 9))) as double)
{%- endmacro %}

{# Unlike `greatest`, these keep a missing value missing. #}
{% macro not_below(quantity, lowest=0) -%}
    case when {{ quantity }} < {{ lowest }} then {{ lowest }} when {{ quantity }} >= {{ lowest }} then {{ quantity }} end
{%- endmacro %}

{% macro lesser(one, other) -%}
    case when {{ one }} <= {{ other }} then {{ one }} when {{ one }} > {{ other }} then {{ other }} end
{%- endmacro %}

{# A total of money that is null if any of its parts is. #}
{% macro whole_sum(amount) -%}
    case when count({{ amount }}) = count(*) then cast(sum({{ amount }}) as decimal(18, 2)) end
{%- endmacro %}
