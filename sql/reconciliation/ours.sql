-- Our figures in the months of `theirs`, in parts that each hold some of them. Money is by hour
-- where the variable by_hour is true, and otherwise by day. A member of a dispatch group has
-- quantities of its own only where the file names it. Credits and loads are economic ones, unless
-- the file is about emergencies or capacity. The parts are united by name, not position.
-- noqa: disable=AM07
with months as (
    select distinct month from theirs
),

hours as (
    select * from marts.economic_settlement_hours
    where date_trunc('month', operating_date) in (select months.month from months)
),

-- An emergency's baseline may be of several locations, of which each has its share. Its reduction
-- is given at the meter, as an economic one is.
emergency_hours as (
    select
        events.provider,
        events.zone,
        calls.registration_id as resource_id,
        calls.location_id,
        calls.operating_date,
        calls.hour_start_utc,
        calls.status,
        calls.loss_factor,
        calls.delivered_mwh,
        calls.rt_lmp_usd_per_mwh,
        calls.energy_credit_usd,
        calls.cbl_kwh * calls.capability_share as cbl_kwh,
        calls.metered_kwh * calls.capability_share as metered_kwh,
        calls.reduction_kwh / calls.loss_factor as reduction_kwh
    from marts.emergency_settlement_hours as calls
    inner join marts.emergency_settlements as events
        on calls.event_id = events.event_id and calls.registration_id = events.registration_id
    where
        calls.is_payable
        and date_trunc('month', calls.operating_date) in (select months.month from months)
),

emergencies as (
    select * from emergency_hours
    where
        exists (
            select 1 from emergency_hours as named
            inner join theirs on named.resource_id = theirs.resource_id
        )
        or (
            select
                bool_or(item_names.item like 'emergency%')
                and not bool_or(item_names.item like 'economic%')
            from item_names
        )
),

-- Events that coincide measure a location's hour once.
compliance as (
    select
        provider,
        zone,
        registration_id as resource_id,
        location_id,
        operating_date,
        hour_start_utc,
        status,
        load_kw,
        reduction_kw,
        coalesce(committed_kw, 0) as committed_kw
    from marts.compliance_hours
    where date_trunc('month', operating_date) in (select months.month from months)
    qualify row_number() over (
            partition by registration_id, location_id, hour_start_utc
            order by dispatched_minutes desc, event_id asc
        ) = 1
),

intervals as (
    select
        *,
        date_trunc('hour', interval_start_utc) as hour_start_utc
    from marts.performance_intervals
    where date_trunc('month', operating_date) in (select months.month from months)
),

spans as (
    select distinct
        registration_id,
        start_date,
        end_date,
        registration_loss_factor
    from marts.registration_locations
),

members as (
    select
        hours.provider,
        hours.zone,
        hours.operating_date,
        hours.hour_start_utc,
        reductions.status,
        reductions.resource_id,
        reductions.registration_id,
        reductions.cbl_kwh,
        reductions.metered_kwh,
        reductions.reduction_kwh,
        spans.registration_loss_factor as loss_factor
    from hours
    inner join marts.reduction_hours as reductions
        on
            hours.resource_id = reductions.resource_id
            and hours.hour_start_utc = reductions.hour_start_utc
    left join spans
        on
            reductions.registration_id = spans.registration_id
            and hours.operating_date between spans.start_date and spans.end_date
),

loads as (
    select * from members
    union all
    select * replace (registration_id as resource_id) from members
    where
        registration_id <> resource_id
        and registration_id in (select theirs.resource_id from theirs)
    union all by name
    select * exclude (delivered_mwh, rt_lmp_usd_per_mwh, energy_credit_usd) from emergencies
    union all by name
    select
        * exclude (load_kw, reduction_kw, committed_kw),
        load_kw as metered_kwh,
        reduction_kw as reduction_kwh
    from compliance
    where
        resource_id in (select theirs.resource_id from theirs)
        and resource_id not in (select emergency_hours.resource_id from emergency_hours)
),

credits as (
    select
        provider,
        zone,
        resource_id,
        operating_date,
        hour_start_utc,
        status,
        da_credit_usd,
        balance_usd + rt_energy_usd as rt_credit_usd,
        null as make_whole_usd,
        null as deviation_charge_usd
    from hours
    where getvariable('by_hour')
    union all
    select
        provider,
        zone,
        resource_id,
        operating_date,
        null as hour_start_utc,
        status,
        da_credit_usd,
        rt_credit_usd,
        make_whole_usd,
        deviation_charge_usd
    from marts.economic_settlement_days
    where not getvariable('by_hour')
        and date_trunc('month', operating_date) in (select months.month from months)
)

select
    provider,
    zone,
    if(subject in (select theirs.resource_id from theirs), subject, coalesce(resource_id, subject))
        as resource_id,
    operating_date,
    status,
    area,
    item,
    'amounts' as part,
    amount_usd
from marts.amounts
where not getvariable('by_hour') and month in (select months.month from months)
union all by name
select
    *,
    unnest(['economic_da_credit', 'economic_rt_credit']) as item,
    'energy' as area,
    'amounts' as part,
    unnest([da_credit_usd, rt_credit_usd]) as amount_usd
from credits
where getvariable('by_hour')
union all by name
select
    *,
    'emergency_energy_credit' as item,
    'energy' as area,
    'amounts' as part,
    energy_credit_usd as amount_usd
from emergency_hours
where getvariable('by_hour')
union all by name
select
    *,
    program || '_non_performance_charge' as item,
    program as area,
    'amounts' as part,
    -charge_usd as amount_usd
from intervals
where getvariable('by_hour')
union all by name
select
    *,
    program || '_bonus_credit' as item,
    program as area,
    'amounts' as part,
    bonus_usd as amount_usd
from intervals
where getvariable('by_hour') and bonus_mw > 0
union all by name
select
    *,
    'credits' as part,
    energy_credit_usd as rt_credit_usd,
    energy_credit_usd as credit_usd,
    0 as da_credit_usd,
    0 as make_whole_usd,
    0 as deviation_charge_usd
from emergencies
union all by name
select
    provider,
    zone,
    registration_id as resource_id,
    operating_date,
    make_whole_status as status,
    'credits' as part,
    make_whole_usd,
    0 as credit_usd,
    0 as da_credit_usd,
    0 as rt_credit_usd,
    0 as deviation_charge_usd
from marts.emergency_settlements
where
    not getvariable('by_hour')
    and date_trunc('month', operating_date) in (select months.month from months)
    and registration_id in (select emergencies.resource_id from emergencies)
union all by name
select
    *,
    'market' as part,
    rt_lmp_usd_per_mwh as lmp_usd_per_mwh
from emergencies
union all by name
select
    *,
    'compliance' as part
from compliance
union all by name
select
    *,
    'performance' as part,
    program as area,
    expected_mw / 12 as expected_mwh,
    actual_mw / 12 as actual_mwh,
    shortfall_mw / 12 as shortfall_mwh
from intervals
union all by name
select
    *,
    'credits' as part,
    da_credit_usd + rt_credit_usd as credit_usd
from credits
union all by name
select
    *,
    'loads' as part
from loads
union all by name
select
    provider,
    zone,
    resource_id,
    operating_date,
    hour_start_utc,
    status,
    'market' as part,
    dispatched_mw as dispatched_mwh,
    delivered_mwh,
    if(market = 'da', da_lmp_usd_per_mwh, rt_lmp_usd_per_mwh) as lmp_usd_per_mwh,
    da_lmp_usd_per_mwh,
    rt_lmp_usd_per_mwh,
    nbt_usd_per_mwh
from hours
