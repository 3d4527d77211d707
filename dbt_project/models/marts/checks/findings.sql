-- A doubt's message goes on to say what waits on it, and how to accept it. What waits is the size
-- of the credits and charges that it holds, as the input stands, whatever else holds them too.

with found as (
    select
        rule,
        severity,
        'file' as layer,
        feed,
        file,
        line,
        column_name as subject,
        cast(null as date) as start_date,
        cast(null as date) as end_date,
        message,
        finding_id
    from {{ source('run', 'file_problems') }}
    {% for layer in ['raw', 'staging', 'measurements', 'marts'] %}
    union all
    select
        rule,
        severity,
        '{{ layer }}' as layer,
        feed,
        file,
        line,
        subject,
        start_date,
        end_date,
        message,
        finding_id
    from {{ source('checks', layer ~ '_breaches') }}
    {% endfor %}
),

accepted as (
    select finding_id from {{ ref('int_raised_doubts') }}
    group by finding_id
    having bool_and(is_accepted)
    union all
    select finding_id from {{ ref('int_removal_doubts') }}
    where is_accepted
),

held_amounts as (
    select distinct
        holds.finding_id,
        {{ amount_columns('amounts') }},
        amounts.provisional_usd
    from {{ ref('holds') }} as holds
    inner join {{ ref('amounts') }} as amounts on {{ same_amount('holds', 'amounts') }}
    where holds.finding_id is not null and amounts.amount_usd is null
),

waiting as (
    select
        finding_id,
        count(*) as held_count,
        cast(sum(abs(provisional_usd)) as decimal(18, 2)) as held_usd
    from held_amounts
    group by finding_id
    union all
    select
        finding_id,
        amount_count as held_count,
        size_usd as held_usd
    from {{ ref('int_removal_doubts') }}
    where not is_accepted
    union all
    -- A doubt about a contract holds the customer's part of its sites' amounts.
    select
        doubts.finding_id,
        count(*) as held_count,
        cast(sum(abs(sites.amount_usd)) as decimal(18, 2)) as held_usd
    from {{ ref('int_doubts') }} as doubts
    inner join {{ ref('site_amounts') }} as sites
        on
            doubts.held_id = sites.location_id
            and {{ is_doubted_on('doubts', 'sites.operating_date') }}
    where doubts.feed = 'contracts' and doubts.rule = sites.customer_status
    group by doubts.finding_id
    union all
    -- A doubt about a payment holds its customer's balance.
    select
        doubts.finding_id,
        count(*) as held_count,
        cast(sum(abs(balances.provisional_usd)) as decimal(18, 2)) as held_usd
    from (
        select distinct
            finding_id,
            held_id
        from {{ ref('int_doubts') }}
        where held_kind = 'customer'
    ) as doubts
    inner join {{ ref('customer_balances') }} as balances on doubts.held_id = balances.customer
    group by doubts.finding_id
)

select
    found.rule,
    found.severity,
    found.layer,
    found.feed,
    found.file,
    found.line,
    found.subject,
    found.start_date,
    found.end_date,
    found.message || case
        when found.severity <> 'doubt' then ''
        when accepted.finding_id is not null then ' It is accepted, and holds nothing.'
        else
            case
                when waiting.held_count is null then ' No amount waits on it yet.'
                when waiting.held_usd is null
                    then ' It holds amounts that cannot be worked out yet.'
                else ' It holds ' || {{ dollars('waiting.held_usd') }} || '.'
            end
            || ' Mend the input, or if it is right: negawatt accept ' || found.finding_id
            || ' --note "why"'
    end as message,
    found.finding_id,
    accepted.finding_id is not null as is_accepted,
    coalesce(waiting.held_count, 0) as held_count,
    waiting.held_usd
from found
left join accepted on found.finding_id = accepted.finding_id
left join waiting on found.finding_id = waiting.finding_id
qualify row_number() over (
        partition by found.finding_id
        order by
            found.start_date nulls last, found.file nulls last, found.line nulls last,
            found.message, found.feed nulls last
    ) = 1
