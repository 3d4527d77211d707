{% set columns = [
    'month', 'customer', 'version', 'statement_version', 'as_of_date', 'provider', 'zone',
    'item', 'subject', 'operating_date', 'location_id', 'registration_id', 'status',
    'amount_usd', 'customer_share', 'customer_usd', 'previous_usd', 'change_usd',
    'change_kind', 'contract_file', 'contract_line',
] %}

with details as (
    {{ kept_and_new('customer_details', 'int_new_customer_details', columns + [
        'is_carried', 'is_estimate', 'is_closed_with_month',
    ]) }}
)

select
    {% for column in columns %}
    details.{{ column }},
    {% endfor %}
    details.version = max(details.version) over (partition by details.month, details.customer)
        as is_latest,
    {{ stated_marks('details', 'customer_usd') }},
    details.is_closed_with_month
from details
