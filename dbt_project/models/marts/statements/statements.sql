with closed as (
    {{ kept_and_new('closed_statements', 'int_new_statements', [
        'month', 'version', 'as_of_date', 'code_version', 'code_fingerprint', 'settings_json',
        'signed_by', 'note'
    ]) }}
),

totals as (
    select
        month,
        version,
        sum(amount_usd) as amount_usd,
        sum(change_usd) as change_usd,
        sum(held_count) as held_count,
        sum(estimated_usd) as estimated_usd,
        sum(carried_usd) as carried_usd
    from {{ ref('statement_lines') }}
    group by month, version
)

select
    closed.month,
    closed.version,
    closed.version = max(closed.version) over (partition by closed.month) as is_latest,
    closed.as_of_date,
    cast(totals.amount_usd as decimal(18, 2)) as amount_usd,
    cast(totals.change_usd as decimal(18, 2)) as change_usd,
    cast(totals.held_count as bigint) as held_count,
    closed.code_version,
    closed.code_fingerprint,
    closed.settings_json,
    cast(totals.estimated_usd as decimal(18, 2)) as estimated_usd,
    cast(totals.carried_usd as decimal(18, 2)) as carried_usd,
    closed.signed_by,
    closed.note
from closed
inner join totals on closed.month = totals.month and closed.version = totals.version
