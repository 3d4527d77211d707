{{ config(meta={'keep_in': 'customer_events'}) }}

-- How each closing customer's own sites did in the month's events and economic days. The site is
-- whoever's it was on that day, even if a later retest gave the charge to its next customer.

with closing as (
    select distinct
        month,
        customer,
        version
    from {{ ref('int_new_customer_details') }}
)

select
    closing.month,
    closing.customer,
    closing.version,
    events.operating_date,
    events.location_id,
    events.registration_id,
    events.kind,
    events.event_id,
    events.status,
    events.target_load_kw,
    events.expected_kw,
    events.delivered_kw,
    events.delivered_mwh
from closing
inner join {{ ref('int_contract_spans') }} as contracts on closing.customer = contracts.customer
inner join {{ ref('site_events') }} as events
    on
        {{ location_on('contracts', 'events.location_id', 'events.operating_date') }}
        and closing.month = {{ month_of('events.operating_date') }}
