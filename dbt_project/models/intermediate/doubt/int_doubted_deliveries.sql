-- The days on which a registration may not have delivered what it seems to have, since a doubt
-- names it or its whole pool. A doubt about another registration, a price or the UCAP factor does
-- not reach it. A PRD registration is named by its location.

with measured as (
    {% for rows, id in [
        ('int_capacity_measured_intervals', 'registration_id'),
        ('int_prd_measured_intervals', 'location_id'),
    ] %}
    {{ 'union all' if not loop.first }}
    select distinct
        program,
        provider,
        zone,
        {{ id }} as registration,
        operating_date
    from {{ ref(rows) }}
    {% endfor %}
),

doubts as (
    select distinct
        area as program,
        provider,
        zone,
        coalesce(registration_id, location_id) as registration,
        start_date,
        end_date
    from {{ ref('int_capacity_doubts') }}
    where items not in ('factor', 'prices')
)

{% for is_reached in [
    'measured.registration = doubts.registration', 'doubts.registration is null'
] %}
{{ 'union distinct' if not loop.first }}
select measured.*
from measured
inner join doubts on {{ is_reached }} and {{ holds_pool_day('doubts', 'measured') }}
{% endfor %}
