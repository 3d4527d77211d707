-- A stated amount that has no value today, and is not paid under another key, is carried at its
-- stated value. One that dropped out is a doubt too, and is no longer carried once a person accepts
-- that.

with gaps as (
    select
        gaps.*,
        case when gaps.kind is null then gaps.provider else gaps.resource_id end as about
    from {{ ref('int_statement_gaps') }} as gaps
    anti join {{ ref('int_renamed_amounts') }} as renamed on {{ same_amount('gaps', 'renamed') }}
),

doubts as (
    {{ removal_doubts('gaps', 'stated_amount_dropped') }}
)

select
    gaps.month,
    {{ amount_columns('gaps') }},
    gaps.stated_usd,
    gaps.about,
    coalesce(doubts.rule, gaps.status) as status,
    doubts.finding_id,
    doubts.acceptance_load_id,
    doubts.acceptance_line,
    doubts.acceptance_load_id is null as is_carried
from gaps
left join doubts on gaps.is_dropped and gaps.month = doubts.month and gaps.about = doubts.about
where not gaps.is_dropped or doubts.finding_id is not null
