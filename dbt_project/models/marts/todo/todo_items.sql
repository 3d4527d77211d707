-- Each single thing that needs a person. `todo` folds those that are alike.

{% set no_text, no_date = 'cast(null as string)', 'cast(null as date)' %}
{% set is_whole_file = "severity = 'error' and layer = 'file'" %}
{% set month_name = 'substring(cast(month as string), 1, 7)' %}

with findings as (
    select * from {{ ref('findings') }}
    where not is_accepted
),

holds as (
    select distinct
        holds.rule,
        {{ cause_of("holds.rule = 'refused_file'", 'holds.file', 'holds.finding_id') }} as cause,
        holds.feed,
        amounts.area,
        {{ amount_columns('amounts') }},
        abs(amounts.provisional_usd) as size_usd
    from {{ ref('holds') }} as holds
    inner join {{ ref('amounts') }} as amounts on {{ same_amount('holds', 'amounts') }}
    anti join {{ ref('unowed_rules') }} as unowed on holds.rule = unowed.rule
    where holds.rule <> 'after_as_of'
),

causes as (
    select
        cause,
        case when min(provider) = max(provider) then min(provider) end as provider,
        sum(size_usd) as size_usd
    from holds
    group by cause
),

faults as (
    select
        *,
        {{ is_whole_file }} as is_whole_file,
        {{ cause_of(is_whole_file, 'file', 'finding_id') }} as cause,
        coalesce(nullif(concat_ws(', ', file, 'line ' || line, subject), ''), rule) as place
    from findings
    qualify row_number() over (
            partition by {{ cause_of(is_whole_file, 'file', 'finding_id') }}
            order by line nulls first, finding_id
        ) = 1
),

-- A held amount that no error or doubt explains lacks an input.
gaps as (
    select
        holds.rule,
        holds.provider,
        min(holds.feed) as feed,
        case
            when holds.area <> 'energy'
                then concat_ws(' ', holds.provider, holds.zone, holds.subject)
            else holds.subject
        end || case
            when holds.item like 'emergency%' then ''
            else ' on ' || cast(holds.operating_date as string)
        end as subject,
        bool_or(holds.area = 'energy') as is_energy,
        sum(holds.size_usd) as size_usd
    from holds
    anti join findings on holds.rule = findings.rule and findings.severity <> 'warning'
    where holds.rule <> 'refused_file'
    group by all
),

warnings as (
    select
        rule,
        subject,
        min(message) as message
    from findings
    where severity = 'warning'
    group by rule, subject
),

-- What rests on filing a registration's day.
claims as (
    select
        {{ joined(['registration_id', "' on '", 'operating_date']) }} as subject,
        abs(sum(amount_usd)) as size_usd
    from {{ ref('site_amounts') }}
    where item like 'economic%' or item like 'emergency%'
    group by registration_id, operating_date
),

months as (
    select
        'drift' as kind,
        month,
        provider,
        abs(change_usd) as size_usd,
        cause,
        false as is_of_customers
    from {{ ref('statement_drift') }}
    union all
    -- A changed contract moves customers' parts alone.
    select
        'drift' as kind,
        parts.month,
        parts.provider,
        abs(parts.change_usd) as size_usd,
        {{ no_text }} as cause,
        true as is_of_customers
    from {{ ref('int_customer_differences') }} as parts
    anti join {{ ref('statement_drift') }} as drift on parts.month = drift.month
    where not parts.is_closing
    union all
    select
        'unclosed_month' as kind,
        amounts.month,
        amounts.provider,
        abs(amounts.amount_usd) as size_usd,
        {{ no_text }} as cause,
        false as is_of_customers
    from {{ ref('amounts') }} as amounts
    cross join {{ source('run', 'as_of') }} as run
    anti join {{ ref('statements') }} as closed on amounts.month = closed.month
    where amounts.month < {{ month_of('run.as_of_date') }}
),

items as (
    select
        case
            when faults.severity <> 'error' then faults.severity
            when faults.layer in ('file', 'raw') then 'refusal'
            else 'error'
        end as kind,
        case when faults.is_whole_file then 'refused_file' else faults.rule end as rule,
        faults.finding_id as matter,
        causes.provider,
        coalesce(case when faults.layer = 'file' then faults.file end, faults.subject, faults.file)
            as subject,
        faults.feed,
        {{ no_date }} as due_date,
        coalesce(causes.size_usd, faults.held_usd) as at_stake_usd,
        case
            when faults.is_whole_file then 'Mend or remove the refused file ' || faults.file
            when faults.severity = 'error' then 'Mend ' || faults.place
            when faults.severity = 'warning' then 'Look into ' || faults.place
            else
                'Check ' || faults.place || ', and mend it or run `negawatt accept '
                || faults.finding_id || ' --note "why"`'
        end as action,
        faults.rule || ': ' || case when faults.is_whole_file then faults.place || ': ' else '' end
        || split_part(faults.message, ' Mend the input, or if it is right:', 1) as reason
    from faults
    left join causes on faults.cause = causes.cause
    anti join gaps on faults.rule = gaps.rule and faults.subject = gaps.subject
    -- These only sum up what other rows say.
    where faults.rule not in (
            'amounts_held', 'capacity_amounts_held', 'prd_amount_held', 'closed_month_drifted',
            'customer_statements_drifted'
        )
    union all
    select
        'missing_input' as kind,
        gaps.rule,
        concat_ws(' ', gaps.provider, gaps.subject) as matter,
        gaps.provider,
        gaps.subject,
        case
            when gaps.rule = 'missing_price' and not gaps.is_energy then 'capacity_parameters'
            else coalesce(actions.feed, gaps.feed)
        end as feed,
        {{ no_date }} as due_date,
        gaps.size_usd as at_stake_usd,
        replace(replace(coalesce(
            actions.action,
            case gaps.rule
                when 'missing_price' then 'Add the price of {subject} to inbox/capacity_parameters/'
            end,
            'Find with `negawatt explain` what {subject} lacks, and supply it'
        ), '{feed}', coalesce(gaps.feed, '')), '{subject}', gaps.subject) as action,
        gaps.rule || ': ' || coalesce(warnings.message, 'Its amounts are held.') as reason
    from gaps
    left join {{ ref('todo_actions') }} as actions
        on gaps.rule = actions.code and (gaps.is_energy or gaps.rule <> 'missing_price')
    left join warnings on gaps.rule = warnings.rule and gaps.subject = warnings.subject
    union all
    select
        'missing_input' as kind,
        'no_result' as rule,
        areas.area || areas.action as matter,
        {{ no_text }} as provider,
        areas.area as subject,
        areas.feed,
        {{ no_date }} as due_date,
        cast(null as double) as at_stake_usd,
        areas.action,
        'No result yet: ' || areas.area || '.' as reason
    from {{ ref('int_areas_without_results') }} as areas
    -- The doubt or error that holds them has a row of its own.
    anti join findings on areas.held_as = findings.rule and findings.severity <> 'warning'
    union all
    select
        'deadline' as kind,
        deadlines.item as rule,
        concat_ws(' ', deadlines.subject, deadlines.due_date, deadlines.status) as matter,
        deadlines.provider,
        deadlines.subject,
        actions.feed,
        deadlines.due_date,
        coalesce(deadlines.at_stake_usd, claims.size_usd) as at_stake_usd,
        replace(
            coalesce(actions.action, 'See to the ' || deadlines.item || ' of {subject}'),
            '{subject}', deadlines.subject
        ) || case deadlines.status when 'open' then ' by ' else ', which was due on ' end
        || cast(deadlines.due_date as string)
        || coalesce(', and record it in inbox/' || actions.feed || '/', '') as action,
        'If it is missed: ' || deadlines.consequence || ' (' || deadlines.section || ')' as reason
    from {{ ref('deadlines') }} as deadlines
    left join {{ ref('todo_actions') }} as actions on deadlines.item = actions.code
    left join claims on deadlines.subject = claims.subject
    -- Once the time to object to a settlement has passed, nobody has anything to do about it.
    where
        deadlines.status = 'open'
        or (deadlines.status = 'overdue' and deadlines.owed_by <> 'edc_and_lse')
    union all
    select
        kind,
        kind as rule,
        {{ month_name }} || case
            when kind = 'drift' then concat_ws(' ', '', count(*), sum(size_usd)) else ''
        end as matter,
        case when min(provider) = max(provider) then min(provider) end as provider,
        {{ month_name }} as subject,
        {{ no_text }} as feed,
        {{ no_date }} as due_date,
        sum(size_usd) as at_stake_usd,
        case kind when 'drift' then 'Restate ' else 'Close ' end || {{ month_name }}
        || ' with `negawatt close ' || {{ month_name }} || '`' as action,
        case
            when bool_and(is_of_customers)
                then 'Customers are not owed what their statements say. `--draft` shows which.'
            when kind = 'drift'
                then
                    'Amounts moved since its statement' || coalesce(', after ' || min(cause), '')
                    || '. `negawatt query drift` lists them.'
            else 'It has ended, and has no statement. `--draft` shows what would be stated.'
        end as reason
    from months
    group by kind, month
),

-- An amount that several like items hold is at stake once.
each_once as (
    select distinct
        holds.rule,
        {{ amount_columns('holds') }},
        holds.size_usd
    from holds
),

rules as (
    select
        rule,
        sum(size_usd) as size_usd
    from each_once
    group by rule
)

select
    md5(concat_ws(' ', items.kind, items.rule, items.matter)) as item_id,
    items.kind,
    items.rule,
    items.provider,
    items.subject,
    items.feed,
    items.due_date,
    coalesce(items.due_date < run.as_of_date, false) as is_overdue,
    cast(items.at_stake_usd as decimal(18, 2)) as at_stake_usd,
    cast(case when items.kind <> 'warning' then rules.size_usd end as decimal(18, 2))
        as rule_held_usd,
    items.action || '.' as action,
    items.reason
from items
cross join {{ source('run', 'as_of') }} as run
left join rules on items.rule = rules.rule
