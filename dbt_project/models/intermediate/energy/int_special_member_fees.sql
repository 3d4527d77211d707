-- A Special Member pays $500 a year, and 10% of each economic payment up to $5,000 in a calendar
-- year (tariff 1.5A.2). The cap is read as one on the 10% alone. The yearly fee falls on the first
-- day of the year on which it is a Special Member with an economic registration in force. (Both are
-- assumptions.) Emergency energy bears no fee (tariff 8.2). Doubt about the provider's membership
-- leaves the fees unknown, and so does a make-whole held for any reason but the lack of an offer.

{% set payment = '(days.provisional_da_credit_usd + days.provisional_rt_credit_usd'
    ~ ' + coalesce(days.provisional_make_whole_usd, 0))' %}
{% set terms = ['payment_usd', 'uncapped_usd', 'earlier_usd', 'cap_usd'] %}

with listed as (
    select
        provider,
        start_date as member_from,
        end_date as member_until,
        refused_by
    from {{ ref('stg_providers') }}
    where membership = 'special' or refused_by is not null
),

-- A row that is in a refused file, or misspelt, may be the one that makes a Special Member.
possible as (
    select * from listed
    union all
    select
        doubts.held_id as provider,
        min(doubts.start_date) as member_from,
        max(doubts.end_date) as member_until,
        min(doubts.rule) as refused_by
    from {{ ref('int_doubts') }} as doubts
    anti join listed on doubts.held_id = listed.provider
    where doubts.feed = 'providers' and doubts.rule in ('refused_file', 'id_nearly_matches')
    group by doubts.held_id
),

members as (
    select
        possible.*,
        terms.*
    from possible
    cross join {{ ref('energy_terms') }} as terms
),

years as (
    select
        members.*,
        spans.zone,
        spans.program,
        greatest(spans.start_date, members.member_from) as start_date,
        {{ each_integer(
            'year(greatest(spans.start_date, members.member_from))',
            'year(least(spans.end_date, members.member_until, run.as_of_date))'
        ) }} as fee_year
    from members
    inner join {{ ref('int_registration_spans') }} as spans on members.provider = spans.provider
    cross join {{ source('run', 'as_of') }} as run
    where
        spans.family = 'economic'
        and spans.status = 'confirmed'
        and greatest(spans.start_date, members.member_from)
        <= least(spans.end_date, members.member_until, run.as_of_date)
),

payments as (
    select
        days.provider,
        days.zone,
        days.program,
        days.operating_date,
        days.resource_id,
        coalesce(
            members.refused_by,
            nullif(nullif(days.make_whole_status, 'ok'), 'missing_offer'),
            days.status
        ) as status,
        members.special_fee_cap_usd as cap_usd,
        members.special_fee_share as fee_share,
        {{ payment }} as payment_usd,
        {{ cents('members.special_fee_share * ' ~ not_below(payment)) }} as uncapped_usd,
        members.refused_by is null
        and days.rt_credit_usd is not null
        and coalesce(days.make_whole_status, 'ok') in ('ok', 'missing_offer') as is_known
    from {{ ref('economic_settlement_days') }} as days
    inner join members
        on
            days.provider = members.provider
            and days.operating_date between members.member_from and members.member_until
),

running as (
    select
        *,
        coalesce(sum(case when is_known then uncapped_usd end) over (
            partition by provider, year(operating_date) order by operating_date, resource_id
            rows between unbounded preceding and 1 preceding
        ), 0) as earlier_usd
    from payments
),

capped as (
    select
        *,
        {{ cents(lesser('uncapped_usd', not_below('(cap_usd - earlier_usd)'))) }} as capped_usd
    from running
),

first_days as (
    select
        *,
        greatest(start_date, make_date(fee_year, 1, 1)) as operating_date
    from years
    qualify row_number() over (
            partition by provider, fee_year
            order by greatest(start_date, make_date(fee_year, 1, 1)), zone nulls last, program
        ) = 1
),

annual as (
    select
        first_days.provider,
        first_days.zone,
        first_days.program,
        first_days.operating_date,
        first_days.special_annual_fee_usd,
        coalesce(min(first_days.refused_by), min(doubts.rule)) as held_by
    from first_days
    left join {{ ref('int_doubts') }} as doubts
        on
            first_days.provider = doubts.held_id
            and doubts.held_kind = 'provider'
            and doubts.feed = 'providers'
            and {{ is_doubted_on('doubts', 'first_days.operating_date') }}
    group by all
)

select
    provider,
    zone,
    program,
    'special_member_annual_fee' as item,
    operating_date,
    provider as subject,
    coalesce(held_by, 'ok') as status,
    cast(null as double) as fee_share,
    {% for name in terms %}
    cast(null as decimal(18, 2)) as {{ name }},
    {% endfor %}
    case when held_by is null then {{ cents('special_annual_fee_usd') }} end as fee_usd,
    {{ cents('special_annual_fee_usd') }} as provisional_fee_usd
from annual
union all
select
    provider,
    zone,
    program,
    'special_member_payment_fee' as item,
    operating_date,
    resource_id as subject,
    status,
    cast(fee_share as double) as fee_share,
    {% for name in terms %}
    cast(case when is_known then {{ name }} end as decimal(18, 2)) as {{ name }},
    {% endfor %}
    case when is_known then capped_usd end as fee_usd,
    capped_usd as provisional_fee_usd
from capped
