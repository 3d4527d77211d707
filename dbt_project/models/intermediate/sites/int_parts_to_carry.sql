-- A customer's stated part that has no value today is carried at its stated value, unless its day
-- is not owed or its money has gone elsewhere: to another customer, to other sites or under another
-- key. A part whose contract or location dropped out of a list is a doubt too, and is no longer
-- carried once a person accepts that.

with sites as (
    select sites.*
    from {{ ref('site_amounts') }} as sites
    semi join {{ ref('int_statement_months') }} as months on sites.month = months.month
    where sites.amount_usd is not null
),

missing as (
    select stated.*
    from {{ ref('int_stated_parts') }} as stated
    anti join sites
        on
            {{ same_amount('stated', 'sites') }}
            and stated.location_id = sites.location_id
            and (
                sites.customer_usd is not null or (sites.amount_usd = 0 and stated.amount_usd <> 0)
            )
    anti join {{ ref('int_unowed_days') }} as unowed
        on
            {{ claim_kind('stated') }} = unowed.kind
            and stated.registration_id = unowed.resource_id
            and stated.operating_date = unowed.operating_date
            and stated.subject = coalesce(unowed.subject, stated.subject)
    where stated.customer_usd is not null
),

-- The location still has that day's money, under whichever key, but nobody's part of it is known.
unassigned as (
    select
        location_id,
        item,
        operating_date,
        min(customer_status) as customer_status
    from sites
    group by location_id, item, operating_date
    having count(customer_usd) = 0
),

stated_totals as (
    select
        {{ amount_columns('stated') }},
        sum(abs(stated.amount_usd)) as assigned_usd
    from {{ ref('int_stated_parts') }} as stated
    semi join missing on {{ same_amount('stated', 'missing') }}
    group by all
),

-- The location has left the amount, and less of that goes to customers' sites than did.
vacated as (
    select {{ amount_columns('sites') }}
    from sites
    inner join stated_totals on {{ same_amount('sites', 'stated_totals') }}
    group by {{ amount_columns('sites') }}
    having
        bool_or(sites.customer_usd is null and sites.amount_usd <> 0)
        and sum(case when sites.customer_usd is null then 0 else abs(sites.amount_usd) end)
        < max(stated_totals.assigned_usd)
),

gaps as (
    select
        missing.*,
        missing.customer_usd as stated_usd,
        missing.location_id as about,
        coalesce(carried.status, unassigned.customer_status) as status,
        coalesce(carried.status, unassigned.customer_status, 'no_contract') = 'no_contract'
            as is_dropped
    from missing
    left join {{ ref('int_amounts_to_carry') }} as carried
        on {{ same_amount('missing', 'carried') }} and carried.is_carried
    left join unassigned
        on
            missing.location_id = unassigned.location_id
            and missing.item = unassigned.item
            and missing.operating_date = unassigned.operating_date
    left join vacated on {{ same_amount('missing', 'vacated') }}
    where coalesce(carried.item, unassigned.item, vacated.item) is not null
),

doubts as (
    {{ removal_doubts('gaps', 'stated_part_dropped') }}
)

select
    gaps.month,
    gaps.customer,
    {{ amount_columns('gaps') }},
    gaps.location_id,
    gaps.registration_id,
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
