{{ by_day('work_date') }}

-- The real requests, and the simulated events of a certification. Each step keeps a request's rows
-- under its `work_date`: its own day, or the certification's. So that work is done once, a work
-- date's requests that exclude the same days of a subject share a day group, and those that read
-- the same hours of it an hour group. Each work date has its own range of ids.

{% set first_id %}
cast({{ days_between("cast('2000-01-01' as date)", 'terms.work_date') }} as bigint) * 1000000000
{% endset %}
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

with terms as (
    select
        *,
        operating_date as work_date
    from {{ ref('int_baseline_03_terms') }}
    union all
    select * from {{ ref('int_certification_terms') }}
),

{% for name, columns in groups.items() %}
{{ name }}_ids as (
    select
        terms.work_date,
        terms.{{ columns | join(', terms.') }},
        {{ first_id }} + row_number() over (
            partition by terms.work_date order by terms.{{ columns | join(', terms.') }}
        ) as {{ name }}_id
    from terms
    group by terms.work_date, terms.{{ columns | join(', terms.') }}
){{ ',' if not loop.last }}
{% endfor %}

select
    terms.*,
    day_group_ids.day_group_id,
    hour_group_ids.hour_group_id,
    {{ first_id }} + row_number() over (
        partition by terms.work_date order by hour_group_ids.hour_group_id, terms.operating_date
    ) as request_id
from terms
{% for name, columns in groups.items() %}
inner join {{ name }}_ids
    on
        terms.work_date = {{ name }}_ids.work_date
        and terms.subject_id = {{ name }}_ids.subject_id
        {% for column in columns[1:] %}
        and terms.{{ column }} is not distinct from {{ name }}_ids.{{ column }}
        {% endfor %}
{% endfor %}
