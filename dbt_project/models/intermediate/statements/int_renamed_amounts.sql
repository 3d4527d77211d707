-- The gaps whose money is paid today under another key, so that carrying them would pay it twice.
-- The *successor* is a known amount of the same item. It `has_moved` if any amount of its subject
-- and day is not as stated: one that stands as it was has taken over nothing. A held amount keeps
-- its key, and has a successor only if it is economic, since a location sells that once a day.

{% set subject_day = 'today.provider, today.zone, today.subject, today.operating_date' %}
{% set same_subject = 'gaps.month = sites.month and gaps.provider = sites.provider'
    ~ ' and gaps.zone = sites.zone and gaps.subject = sites.subject' %}

with gaps as (
    select * from {{ ref('int_statement_gaps') }}
    where is_dropped or kind = 'economic'
),

successors as (
    select
        today.*,
        terms.location_terms,
        stated.item is null as is_new,
        stated.amount_usd is null as was_unpaid,
        today.amount_usd - coalesce(stated.amount_usd, 0) as change_usd,
        bool_or(today.amount_usd is distinct from stated.amount_usd)
            over (partition by {{ subject_day }}) as has_moved
    from {{ ref('amounts') }} as today
    semi join gaps on today.area = gaps.area
    left join {{ ref('int_stated_amounts') }} as stated on {{ same_amount('today', 'stated') }}
    left join {{ ref('int_statement_terms') }} as terms
        on today.month = terms.month and today.resource_id = terms.subject
    where today.amount_usd is not null
),

kept_sites as (
    select * from {{ source('kept', 'closed_sites') }}
    qualify version = max(version) over (partition by month, provider, zone, subject)
),

listed_sites as (
    {{ subject_locations() }}
),

-- A statement that kept no locations has only today's lists, and a hash of its own, to go by.
siteless_gaps as (
    select gaps.*
    from gaps
    anti join kept_sites as sites on {{ same_subject }}
),

gap_sites as (
    select
        gaps.*,
        sites.location_id,
        sites.first_hour_utc,
        sites.last_hour_utc
    from gaps
    inner join kept_sites as sites on {{ same_subject }}
    where gaps.operating_date between sites.start_date and sites.end_date
    union all
    select
        gaps.*,
        sites.location_id,
        cast(null as timestamp) as first_hour_utc,
        cast(null as timestamp) as last_hour_utc
    from siteless_gaps as gaps
    inner join listed_sites as sites on gaps.resource_id = sites.subject
    where gaps.operating_date between sites.start_date and sites.end_date
),

successor_sites as (
    select
        successors.item,
        sites.location_id,
        coalesce(hours.operating_date, sites.operating_date) as operating_date,
        hours.hour_start_utc
    from successors
    inner join {{ ref('site_amounts') }} as sites on {{ same_amount('successors', 'sites') }}
    left join {{ ref('emergency_settlement_hours') }} as hours
        on
            sites.event_id = hours.event_id
            and sites.resource_id = hours.registration_id
            and sites.location_id = hours.location_id
    where successors.has_moved
)

-- The provider or zone of a resource was corrected, or the date of an emergency.
select {{ amount_columns('gaps') }}
from gaps
inner join successors as paid on gaps.item = paid.item and gaps.subject = paid.subject
where
    gaps.kind = 'emergency'
    or (gaps.kind = 'economic' and gaps.operating_date = paid.operating_date)
union distinct
-- One of its locations is paid for that time: under a new id, in a group, or in two events made
-- one.
select {{ amount_columns('gaps') }}
from gap_sites as gaps
inner join successor_sites as paid
    on
        gaps.item = paid.item
        and gaps.location_id = paid.location_id
        and gaps.operating_date = paid.operating_date
where coalesce(paid.hour_start_utc between gaps.first_hour_utc and gaps.last_hour_utc, true)
union distinct
-- The same, by the hash of its locations.
select {{ amount_columns('gaps') }}
from siteless_gaps as gaps
inner join successors as paid
    on
        gaps.item = paid.item
        and gaps.location_terms = paid.location_terms
        and gaps.operating_date = paid.operating_date
where paid.has_moved
union distinct
-- A commitment, which may have no locations, went to another zone, product, event or provider.
select {{ amount_columns('gaps') }}
from gaps
inner join successors as paid on gaps.item = paid.item and gaps.operating_date = paid.operating_date
where
    gaps.kind is null and paid.has_moved
    and case
        when gaps.provider = paid.provider
            then gaps.zone = paid.zone or paid.was_unpaid or paid.change_usd = gaps.stated_usd
        else gaps.zone = paid.zone and (paid.is_new or paid.change_usd = gaps.stated_usd)
    end
union distinct
-- Its event was given another date, or the delivery year's test charge another first test.
select {{ amount_columns('gaps') }}
from gaps
inner join successors as paid
    on gaps.item = paid.item and gaps.provider = paid.provider and gaps.zone = paid.zone
where
    gaps.kind is null and paid.event_id is not null
    and (paid.has_moved or gaps.month <> paid.month)
    and (gaps.subject = paid.subject or gaps.item like '%test%')
    and year({{ add_months('gaps.month', -5) }}) = year({{ add_months('paid.month', -5) }})
