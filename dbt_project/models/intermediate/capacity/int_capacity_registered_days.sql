-- The whole pool that is registered behind a commitment each day. From November to April its UCAP
-- is the lesser of the summer sum and the winter sum (Manual 18, 4.7.2). A location that is held,
-- or whose UCAP is not known, adds nothing and gives the day a `doubt`. An unknown winter value is
-- no `ucap_doubt` where the summer sum is the lesser without it.

{% set quantities = ['ucap_kw', 'winter_ucap_kw', 'nominated_kw', 'winter_nominated_kw'] %}

with stays as (
    select * from {{ ref('int_capacity_backers') }}
),

-- Locations with the same dates are added up before they are spread over days.
runs as (
    select
        {{ resource() }},
        start_date,
        end_date,
        {% for name in quantities %}
        {{ exact_sum(name) }} as {{ name }},
        {% endfor %}
        min(case when ucap_kw is null then status end) as doubt,
        min(case
            when winter_ucap_kw is null then coalesce(nullif(status, 'ok'), 'missing_winter_value')
        end) as winter_doubt
    from stays
    group by {{ resource() }}, start_date, end_date
),

run_days as (
    select
        *,
        {{ each_date('start_date', 'end_date') }} as operating_date
    from runs
),

held_days as (
    select
        stays.*,
        holds.rule,
        {{ each_date(
            'greatest(stays.start_date, holds.start_date)', 'least(stays.end_date, holds.end_date)'
        ) }} as operating_date
    from stays
    inner join {{ ref('int_registration_holds') }} as holds
        on stays.registration_id = holds.registration_id
),

parts as (
    select
        {{ resource() }},
        operating_date,
        {{ quantities | join(', ') }},
        doubt,
        winter_doubt
    from run_days
    union all
    select
        {{ resource() }},
        operating_date,
        {% for name in quantities %}
        -max({{ name }}) as {{ name }},
        {% endfor %}
        min(rule) as doubt,
        min(rule) as winter_doubt
    from held_days
    group by {{ resource() }}, operating_date, registration_id, location_id
),

sums as (
    select
        {{ resource('parts') }},
        parts.operating_date,
        bool_or({{ is_capacity_winter('parts.operating_date') }}) as is_winter,
        {% for name in quantities %}
        coalesce({{ exact_sum('parts.' ~ name) }}, 0) as {{ name }},
        {% endfor %}
        min(parts.doubt) as doubt,
        min(parts.winter_doubt) as winter_doubt
    from parts
    cross join {{ ref('capacity_limits') }} as limits
    group by {{ resource('parts') }}, parts.operating_date
)

select
    {{ resource() }},
    operating_date,
    case when is_winter then least(ucap_kw, winter_ucap_kw) else ucap_kw end / 1000
        as registered_ucap_mw,
    ucap_kw / 1000 as summer_ucap_mw,
    case when is_winter then winter_ucap_kw end / 1000 as winter_ucap_mw,
    coalesce(doubt, case when is_winter and winter_ucap_kw < ucap_kw then winter_doubt end)
        as ucap_doubt,
    nominated_kw as summer_nominated_kw,
    doubt as summer_doubt,
    case when is_winter then winter_nominated_kw else nominated_kw end as nominated_kw,
    case when is_winter then coalesce(winter_doubt, doubt) else doubt end as doubt
from sums
