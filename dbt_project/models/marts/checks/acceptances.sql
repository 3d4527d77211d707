with doubts as (
    {% for model in ['int_raised_doubts', 'int_removal_doubts'] %}
    {{ 'union all' if not loop.first }}
    select
        finding_id,
        rule,
        subject,
        start_date,
        end_date,
        acceptance_load_id,
        acceptance_line
    from {{ ref(model) }}
    {% endfor %}
)

select
    given.file,
    given.line,
    coalesce(doubts.finding_id, given.finding_id) as finding_id,
    coalesce(min(doubts.rule), given.rule) as rule,
    coalesce(min(doubts.subject), given.subject) as subject,
    given.is_standing,
    doubts.finding_id is not null as is_in_use,
    given.accepted_on,
    given.accepted_by,
    given.note,
    min(doubts.start_date) as start_date,
    max(doubts.end_date) as end_date,
    given.load_id
from {{ ref('stg_acceptances') }} as given
left join doubts
    on given.load_id = doubts.acceptance_load_id and given.line = doubts.acceptance_line
group by
    given.file, given.line, given.finding_id, given.rule, given.subject, given.is_standing,
    given.accepted_on, given.accepted_by, given.note, given.load_id, doubts.finding_id
