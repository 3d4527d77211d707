-- The requests that have no answer yet for their present inputs, and the simulated events of a
-- certification. The rule steps work on these alone. So that work is done once, requests that
-- exclude the same days of a subject share a day group, and those that read the same hours of it an
-- hour group.

{% set groups = {
    'day_group': [
        'subject_id', 'day_types', 'exclude_curtailment_days', 'exclude_clock_change_days',
        'kept_dates',
    ],
    'hour_group': [
        'subject_id', 'cbl_method', 'load_scale', 'hour_bits', 'first_hour_ending', 'lead_hours',
        'trail_hours', 'clock_change_date',
    ],
} %}

with stale as (
    select versions.* from {{ ref('int_baseline_versions') }} as versions
    where {{ is_stale(
        'versions',
        'intermediate.int_baseline_versions',
        ['reference', 'operating_date'],
        ['int_baseline_hours', 'cbl_days', 'cbl_hours', 'cbl_basis_hours'],
    ) }}
),

terms as (
    select kept.* from {{ ref('int_baseline_03_terms') }} as kept
    semi join stale
        on kept.reference = stale.reference and kept.operating_date = stale.operating_date
    union all
    select * from {{ ref('int_certification_terms') }}
),

{% for name, columns in groups.items() %}
{{ name }}_ids as (
    select
        {{ columns | join(', ') }},
        cast(row_number() over (order by {{ columns | join(', ') }}) as int) as {{ name }}_id
    from terms
    group by {{ columns | join(', ') }}
){{ ',' if not loop.last }}
{% endfor %}

select
    terms.*,
    day_group_ids.day_group_id,
    hour_group_ids.hour_group_id,
    cast(row_number() over (order by hour_group_ids.hour_group_id, terms.operating_date) as int)
        as request_id
from terms
{% for name, columns in groups.items() %}
inner join {{ name }}_ids
    on
        terms.subject_id = {{ name }}_ids.subject_id
        {% for column in columns[1:] %}
        and terms.{{ column }} is not distinct from {{ name }}_ids.{{ column }}
        {% endfor %}
{% endfor %}
