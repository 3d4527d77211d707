-- The desk's list: overdue first, then by dollars at stake, with warnings last. Items are alike if
-- they have one kind and rule, and are all overdue or all not. More than a few become one row,
-- which names the most pressing.

with items as (
    select
        *,
        count(*) over alike as like_count,
        min(provider) over alike = max(provider) over alike as has_one_provider,
        coalesce(rule_held_usd, sum(at_stake_usd) over alike) as like_usd,
        row_number() over (
            partition by kind, rule, is_overdue
            order by
                due_date asc nulls last, at_stake_usd desc nulls last, subject asc nulls last,
                item_id asc
        ) as place,
        count(*) over alike > case
            when kind = 'warning' then 1
            when rule in ('drift', 'unclosed_month', 'no_result') then 12
            else 3
        end as is_folded
    from {{ ref('todo_items') }}
    window alike as (partition by kind, rule, is_overdue)
),

listed as (
    select
        kind,
        rule,
        case when has_one_provider or not is_folded then provider end as provider,
        subject,
        feed,
        due_date,
        is_overdue,
        case when is_folded then like_usd else at_stake_usd end as at_stake_usd,
        case when is_folded then like_count else 1 end as item_count,
        case
            when is_folded
                then
                    substring(action, 1, length(action) - 1) || '; likewise for '
                    || cast(like_count - 1 as string) || ' more.'
            else action
        end as action,
        reason,
        item_id
    from items
    where place = 1 or not is_folded
)

select
    cast(row_number() over (
        order by
            is_overdue desc, at_stake_usd desc nulls last, kind = 'warning' asc,
            kind in ('refusal', 'error') desc, due_date asc nulls last, kind asc, rule asc,
            subject asc nulls last, item_id asc
    ) as int) as priority,
    kind,
    provider,
    subject,
    due_date,
    is_overdue,
    cast(at_stake_usd as decimal(18, 2)) as at_stake_usd,
    action,
    reason,
    rule,
    feed,
    cast(item_count as bigint) as item_count,
    item_id
from listed
order by priority
