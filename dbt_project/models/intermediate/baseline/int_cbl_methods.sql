-- The table of methods (Manual 11, 10.4.2), whose parameters every step reads: the standard ones,
-- and the user's agreed alternatives (10.2.5). A refused row defines nothing, and no row can
-- redefine a standard method.

{% set parameters = {
    'form': "'recent_days'",
    'calculation': "'average'",
    'day_types': none,
    'weekday_basis_days': none,
    'weekend_basis_days': none,
    'window_days': none,
    'start_days_prior': '1',
    'exclude_curtailment_days': 'true',
    'exclude_clock_change_days': 'true',
    'low_usage_threshold': '0',
    'drop_lowest_days': '0',
    'fill_with': "'none'",
    'adjustment': "'none'",
    'allow_negative_adjustment': 'true',
    'adjustment_start_hours': none,
    'adjustment_hours': none,
    'minimum_hours': none,
    'hours_before': none,
    'hours_after': none,
    'hours_skipped': '0',
} %}

with standard as (
    select * from {{ ref('standard_cbl_methods') }}
),

given as (
    {{ current_rows('cbl_methods', ['cbl_method']) }}
)

select
    cbl_method,
    {% for name in parameters %}
    {{ name }},
    {% endfor %}
    is_default,
    is_economic,
    true as is_standard
from standard
union all
select
    given.cbl_method,
    {% for name, blank in parameters.items() %}
    {% if blank %}
    coalesce(given.{{ name }}, {{ blank }}) as {{ name }},
    {% else %}
    given.{{ name }},
    {% endif %}
    {% endfor %}
    false as is_default,
    true as is_economic,
    false as is_standard
from given
anti join standard on given.cbl_method = standard.cbl_method
where given.refused_by is null
