{{ config(materialized='view') }}

-- Each customer's parts, as its latest statement of each month has them.

with latest as (
    select * from {{ source('kept', 'customer_details') }}
    qualify version = max(version) over (partition by month, customer)
)

select
    {% for column in amount_key() + [
        'month', 'customer', 'location_id', 'registration_id', 'amount_usd', 'customer_share',
        'customer_usd', 'contract_file', 'contract_line',
    ] %}
    latest.{{ column }},
    {% endfor %}
    {{ stated_marks('latest', 'customer_usd') }}
from latest
where latest.change_kind is distinct from 'removed'
