{% set days = patched_by_day('intermediate.int_settlement_day_versions') %}

-- A version of everything that can change a resource's economic settlement on a day: its dispatch,
-- offer and holds, each member's baseline, claim and emergencies, and that day's prices and rates.
-- Days that a dispatch runs on through share their versions, since make-whole nets across midnight.

with members as (
    select * from {{ on_days(ref('int_dispatch_members'), days) }}
),

prices as (
    select
        pnode_id,
        operating_date,
        {{ summed(version_of(['market', 'hour_start_utc', 'lmp_usd_per_mwh', 'is_verified'])) }}
            as version
    from {{ on_days(ref('lmp_hours'), days) }}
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
    from {{ on_days(input, days) }} as given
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
    inner join {{ on_days(ref('int_dispatch_hours'), days) }} as hours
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
    left join {{ on_days(ref('int_baseline_versions'), days) }} as baselines
        on
            members.registration_id = baselines.reference
            and members.operating_date = baselines.operating_date
    left join {{ on_days(ref('int_member_claims'), days) }} as claims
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

chained as (
    {{ sharing_through_midnight('days', on_days(ref('int_dispatch_hours'), days), 'resource_id') }}
)

select * from chained
