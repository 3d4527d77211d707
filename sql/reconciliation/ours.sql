-- Our figures in the months of `theirs`, in parts that each hold some of them. Money is by hour
-- where the variable by_hour is true, and otherwise by day. A member of a dispatch group has
-- quantities of its own only where the file names it. The parts are united by name, not position.
-- noqa: disable=AM07
with months as (
    select distinct month from theirs
),

hours as (
    select * from marts.economic_settlement_hours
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
    subject as resource_id,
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
    'amounts' as part,
    unnest([da_credit_usd, rt_credit_usd]) as amount_usd
from credits
where getvariable('by_hour')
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
