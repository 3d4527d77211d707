{% set columns = [
    'month', 'version', 'area', 'provider', 'zone', 'program', 'item', 'subject', 'operating_date',
    'status', 'amount_usd', 'previous_amount_usd', 'change_usd', 'change_kind',
    'changed_quantities', 'cause', 'dispatched_mwh', 'cbl_kwh', 'metered_kwh', 'loss_factor',
    'da_lmp_usd_per_mwh', 'rt_lmp_usd_per_mwh', 'nbt_usd_per_mwh',
] %}

with details as (
    {{ kept_and_new('closed_details', 'int_new_statement_details', columns + [
        'is_carried', 'is_estimate',
    ]) }}
)

select
    {% for column in columns %}
    details.{{ column }},
    {% endfor %}
    {{ stated_marks('details', 'amount_usd') }}
from details
