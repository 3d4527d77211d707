-- Over 20% on the default method, a load is variable. An alternative qualifies if it passes and is
-- more accurate than the default (Manual 11, 10.2.5; tariff 1.5A.6). Of several results for one
-- date, the latest stands.

{% set columns = [
    'status', 'review_reason', 'rrmse', 'bias', 'mean_load_kwh', 'first_date', 'last_date',
    'data_day_count', 'tested_day_count', 'left_out_day_count', 'first_hour_ending',
    'last_hour_ending',
] %}

with every_result as (
    {% for results in [source('kept', 'certifications'), ref('int_new_certifications')] %}
    {{ 'union all' if not loop.first }}
    select
        registration_id,
        cbl_method,
        as_of_date,
        {% for column in columns %}
        {{ column }},
        {% endfor %}
        certification_number
    from {{ results }}
    {% endfor %}
),

latest as (
    select
        results.*,
        case results.status when 'passing' then true when 'failing' then false end as is_passing,
        coalesce(methods.is_default, false) as is_default,
        coalesce(methods.is_economic, true) as is_economic
    from every_result as results
    left join {{ ref('int_cbl_methods') }} as methods on results.cbl_method = methods.cbl_method
    qualify row_number() over (
            partition by results.registration_id, results.cbl_method, results.as_of_date
            order by results.certification_number desc
        ) = 1
),

compared as (
    select
        *,
        not bool_or(case when is_default then is_passing end) over by_test as is_variable,
        is_passing and is_economic and not is_default
        and {{ comparable('rrmse') }}
        < max(case when is_default then {{ comparable('rrmse') }} end) over by_test
            as is_qualifying
    from latest
    window by_test as (partition by registration_id, as_of_date)
)

select
    registration_id,
    cbl_method,
    as_of_date,
    {% for column in columns %}
    {{ column }},
    {% endfor %}
    is_passing,
    is_default,
    is_variable,
    is_qualifying,
    coalesce(is_passing and is_economic, false) and row_number() over (
        partition by registration_id, as_of_date
        order by
            is_passing and is_economic desc nulls last,
            {{ comparable('rrmse') }} asc nulls last,
            is_default desc,
            cbl_method asc
    ) = 1 as is_best
from compared
