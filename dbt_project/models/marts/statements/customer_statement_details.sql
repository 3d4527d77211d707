with details as (
    {{ kept_and_new('customer_details', 'int_new_customer_details', [
        'month', 'customer', 'version', 'statement_version', 'as_of_date', 'provider', 'zone',
        'item', 'subject', 'operating_date', 'location_id', 'registration_id', 'status',
        'amount_usd', 'customer_share', 'customer_usd', 'previous_usd', 'change_usd',
        'change_kind', 'contract_file', 'contract_line',
    ]) }}
)

select
    *,
    version = max(version) over (partition by month, customer) as is_latest
from details
