-- A rule has passed only if something was judged and nothing failed.

{% for layer in ['raw', 'staging', 'measurements', 'marts'] %}
{{ 'union all' if not loop.first }}
select
    rule,
    layer,
    severity,
    section,
    description,
    judges,
    about is not null as is_paperwork,
    waivable as is_waivable,
    case
        when failed_count > 0 then 'failed'
        when waived_count > 0 then 'waived'
        when passed_count > 0 then 'passed'
        else 'not_checked'
    end as status,
    passed_count,
    waived_count,
    failed_count,
    not_checked_count
from {{ source('checks', layer ~ '_results') }}
{% endfor %}
