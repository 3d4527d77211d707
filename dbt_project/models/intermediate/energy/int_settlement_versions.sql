-- A version of everything that can change a resource's economic settlement on a day: its dispatch,
-- offer and holds, each member's baseline, claim and emergencies, and that day's prices and rates.
-- Days that a dispatch runs on through share their versions, since make-whole nets across midnight.

with members as (
    select * from {{ ref('int_dispatch_members') }}
),

prices as (
    select
        pnode_id,
        operating_date,
        {{ summed(version_of(['market', 'hour_start_utc', 'lmp_usd_per_mwh'])) }} as version
    from {{ ref('lmp_hours') }}
    where pnode_id in (select members.pnode_id from members)
    group by pnode_id, operating_date
),

derations as (
    select
        factors.edc,
        calendar.operating_date,
        {{ summed(row_version('factors')) }} as version
    from {{ ref('stg_loss_derations') }} as factors
    inner join {{ ref('int_calendar_hours') }} as calendar
        on factors.hour_start_utc = calendar.hour_start_utc
    group by factors.edc, calendar.operating_date
),

parts as (
    {% for input in [
        ref('int_dispatch_hours'), ref('int_overlap_hours'), ref('stg_dr_offers'),
    ] %}
    select
        given.resource_id,
        given.operating_date,
        {{ row_version('given') }} as version
    from {{ input }} as given
    union all
    {% endfor %}
    select
        resource_id,
        operating_date,
        {{ version_of(['registration_id', 'part', 'priority', 'rule']) }} as version
    from {{ ref('int_energy_holds') }}
    where kind = 'economic'
    union all
    -- A group's hours hide those in which a member was dispatched alone.
    select
        members.registration_id as resource_id,
        members.operating_date,
        {{ version_of(['hours.resource_id', 'hours.hour_start_utc']) }} as version
    from members
    inner join {{ ref('int_dispatch_hours') }} as hours
        on members.resource_id = hours.resource_id and members.operating_date = hours.operating_date
    where members.resource_id <> members.registration_id
    union all
    select
        members.resource_id,
        members.operating_date,
        {{ version_of([
            row_version('members'),
            'baselines.version',
            row_version('claims'),
            'prices.version',
            'derations.version',
            row_version('nbt'),
            row_version('rates'),
        ]) }} as version
    from members
    left join {{ ref('int_baseline_versions') }} as baselines
        on
            members.registration_id = baselines.reference
            and members.operating_date = baselines.operating_date
    left join {{ ref('int_member_claims') }} as claims
        on
            members.resource_id = claims.resource_id
            and members.registration_id = claims.registration_id
            and members.operating_date = claims.operating_date
    left join prices
        on members.pnode_id = prices.pnode_id and members.operating_date = prices.operating_date
    left join derations
        on members.edc = derations.edc and members.operating_date = derations.operating_date
    left join {{ ref('int_nbt_thresholds') }} as nbt
        on {{ month_of('members.operating_date') }} = nbt.month
    left join {{ ref('stg_deviation_rates') }} as rates
        on members.operating_date = rates.operating_date
),

days as (
    select
        resource_id,
        operating_date,
        {{ summed('version') }} as version
    from parts
    group by resource_id, operating_date
),

midnights as (
    select
        later.resource_id,
        later.operating_date
    from {{ ref('int_dispatch_hours') }} as later
    inner join {{ ref('int_dispatch_hours') }} as earlier
        on
            later.resource_id = earlier.resource_id
            and {{ add_hours('later.hour_start_utc', -1) }} = earlier.hour_start_utc
    where later.hour_ending = 1 and earlier.hour_ending = 24
),

chained as (
    select
        days.*,
        count(case when midnights.resource_id is null then 1 end)
            over (partition by days.resource_id order by days.operating_date) as chain_number
    from days
    left join midnights
        on days.resource_id = midnights.resource_id
            and days.operating_date = midnights.operating_date
)

select
    resource_id,
    operating_date,
    cast(sum(version) over (partition by resource_id, chain_number) as bigint) as version
from chained
