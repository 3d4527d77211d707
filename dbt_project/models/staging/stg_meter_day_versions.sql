-- The ledger says which days are new: a day's version is that of the loads with readings on it. It
-- covers the UTC day of that date and the next, in which the operating day ends.

{% set loads %}
(
    select loads.*, days.utc_day
    from (select distinct load_id, utc_day from {{ ref('stg_meter_load_days') }}) as days
    inner join {{ ref('stg_meter_loads') }} as loads on days.load_id = loads.load_id
)
{% endset %}
{% set day_before = add_days('utc_day', -1) %}

{{ day_versions(
    owed=[[loads, 'utc_day'], [loads, day_before]],
    by_span=[[ref('stg_meter_far_days'), day_before, 'utc_day']],
    whole=[ref('stg_meters')],
) }}
