-- The runs of days on which a location's contracts stand the same way. It has a customer only while
-- exactly one contract is in force and nothing casts doubt on it. A new version of a file that
-- could not be read at all puts the whole of the old one in doubt.

{% set latest = joined(['terms.start_date', 'terms.customer']) %}

with terms as (
    select
        location_id,
        start_date,
        end_date,
        customer,
        revenue_share,
        penalty_share,
        refused_by as rule,
        file,
        line
    from {{ ref('stg_contracts') }}
),

doubts as (
    select
        held_id as location_id,
        start_date,
        least(end_date, cast('9999-01-01' as date)) as end_date,
        rule
    from {{ ref('int_doubts') }}
    where feed = 'contracts' and held_kind = 'location'
    union all
    select
        terms.location_id,
        terms.start_date,
        terms.end_date,
        unread.rule
    from terms
    inner join {{ source('run', 'doubtful_rows') }} as unread on terms.file = unread.file
    where unread.held_kind is null
),

changes as (
    {% for rows in ['terms', 'doubts'] %}
    {% for day in ['start_date', add_days('end_date', 1)] %}
    {{ 'union distinct' if not (loop.first and rows == 'terms') }}
    select
        location_id,
        {{ day }} as changes_on
    from {{ rows }}
    {% endfor %}
    {% endfor %}
),

spans as (
    select
        location_id,
        changes_on as start_date,
        {{ add_days('lead(changes_on) over (partition by location_id order by changes_on)', -1) }}
            as end_date
    from changes
),

doubted as (
    select
        spans.*,
        min(doubts.rule) as rule
    from spans
    left join doubts
        on
            spans.location_id = doubts.location_id
            and {{ is_doubted_on('doubts', 'spans.start_date') }}
    group by all
),

judged as (
    select
        doubted.location_id,
        doubted.start_date,
        doubted.end_date,
        coalesce(
            min(terms.rule),
            min(doubted.rule),
            case count(terms.location_id)
                when 0 then 'no_contract' when 1 then 'ok' else 'contracts_overlap'
            end
        ) as status,
        count(terms.location_id) as contract_count,
        {{ listed('terms.customer') }} as named_customers,
        min(terms.revenue_share) as revenue_share,
        min(terms.penalty_share) as penalty_share,
        max_by(terms.file, {{ latest }}) as file,
        max_by(terms.line, {{ latest }}) as line
    from doubted
    left join terms
        on
            doubted.location_id = terms.location_id
            and doubted.start_date between terms.start_date and terms.end_date
    where doubted.end_date is not null
    group by doubted.location_id, doubted.start_date, doubted.end_date
)

select
    *,
    case when status = 'ok' then named_customers end as customer
from judged
