-- What each doubt is about, and the acceptance that covers it, if any. An acceptance by id lapses
-- when the doubted values change, since the id then does. A standing one names the rule, and the
-- finding's subject, the id that it holds, or its file. Errors of the measurements layer hold in
-- the same way as doubts, but cannot be accepted.

with raised as (
    {% for layer in ['raw', 'staging', 'measurements'] %}
    select
        finding_id,
        rule,
        severity,
        feed,
        file,
        line,
        subject,
        holds,
        held_kind,
        held_id,
        held_zone as zone,
        held_event_id as event_id,
        start_date,
        end_date
    from {{ source('checks', layer ~ '_blocking') }}
    {{ "where severity = 'doubt'" if layer != 'measurements' }}
    union all
    {% endfor %}
    select
        problems.finding_id,
        problems.rule,
        problems.severity,
        problems.feed,
        problems.file,
        named.line,
        problems.column_name as subject,
        'feed_rows' as holds,
        named.held_kind,
        named.held_id,
        named.zone,
        named.event_id,
        named.start_date,
        named.end_date
    from {{ source('run', 'file_problems') }} as problems
    inner join {{ source('run', 'file_doubts') }} as named on problems.finding_id = named.finding_id
),

covered as (
    {% for condition in [
        'raised.finding_id = given.finding_id',
        'given.is_standing and raised.rule = given.rule and raised.subject = given.subject',
        'given.is_standing and raised.rule = given.rule and raised.held_id = given.subject',
        'given.is_standing and raised.rule = given.rule and raised.file = given.subject',
    ] %}
    {{ 'union all' if not loop.first }}
    select
        raised.finding_id,
        raised.held_id,
        given.accepted_on,
        given.load_id,
        given.line
    from raised
    inner join {{ ref('stg_acceptances') }} as given on {{ condition }}
    where raised.severity = 'doubt'
    {% endfor %}
),

first_acceptances as (
    select * from covered
    qualify
        row_number() over (partition by finding_id, held_id order by accepted_on, load_id, line) = 1
)

select
    raised.*,
    accepted.load_id is not null as is_accepted,
    accepted.load_id as acceptance_load_id,
    accepted.line as acceptance_line
from raised
left join first_acceptances as accepted
    on
        raised.finding_id = accepted.finding_id
        and (raised.held_id is not distinct from accepted.held_id)
