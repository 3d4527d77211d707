{{ config(materialized='view') }}

-- The requests whose answers are kept. A request names whose load (subject_id), which day, which
-- hours and which method; `purpose` and `reference` tell its asker's requests apart. The adjustment
-- is counted back from the first hour, or from `adjust_before_utc` where that is earlier.

{% set askers = [
    ref('int_economic_baseline_requests'),
    ref('int_emergency_baseline_requests'),
    ref('int_capacity_baseline_requests'),
] %}

{% for asker in askers %}
{{ 'union all' if not loop.first }}
select
    purpose,
    reference,
    subject_id,
    operating_date,
    cbl_method,
    hour_start_utc,
    adjust_before_utc
from {{ asker }}
{% endfor %}
