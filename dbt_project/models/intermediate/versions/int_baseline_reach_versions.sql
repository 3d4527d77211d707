-- A day bears on the baselines of every day from which the widest window would reach it.

{% set reached %}
(
    select
        days.*,
        {{ add_days('days.operating_date', '-reach.days_after') }} as start_date,
        {{ add_days('days.operating_date', 'reach.days_before') }} as end_date
    from (
        select operating_date, version from {{ ref('int_baseline_day_versions') }}
        union all
        select operating_date, {{ summed(row_version('weather')) }}
        from ({{ weather_days() }}) as weather
        group by operating_date
    ) as days
    cross join (
        select
            max({{ days_between('first_date', 'operating_date') }}) as days_before,
            max({{ days_between('operating_date', 'last_date') }}) as days_after
        from ({{ with_reach(ref('int_baseline_03_terms')) }}) as terms
    ) as reach
)
{% endset %}

{{ day_versions(
    owed=['(select distinct operating_date from ' ~ ref('int_baseline_03_terms') ~ ')'],
    by_span=[reached],
    whole=[
        '(' ~ history_starts() ~ ')',
        ref('int_baseline_01_locations'),
        ref('int_generator_limits'),
        ref('int_wsa_ranges'),
        source('run', 'settings'),
    ],
) }}
