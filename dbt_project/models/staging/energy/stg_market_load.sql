-- A participant's load in a zone is owed for every hour that the feed has, from its first day to
-- the end of its last month. Its purchases are owed too if anybody gives any: in each zone where it
-- ever has them, or in all if it never has. A gap has a row, whose `gap` says so: sharing the hour
-- among the others would move its cost to them. (An assumption.)

with loads as (
    {{ current_rows('market_load', ['participant', 'zone', 'hour_start_utc']) }}
),

given as (
    select
        loads.participant,
        {{ zone_name('loads.zone') }} as zone,
        calendar.hour_start_utc,
        calendar.operating_date,
        loads.rt_load_mwh,
        loads.rt_export_mwh,
        loads.da_net_purchase_mwh,
        loads.rt_net_purchase_mwh,
        loads.dispatch_reduction_mwh,
        loads.refused_by,
        loads.file
    from loads
    inner join {{ ref('int_calendar_hours') }} as calendar
        on {{ hour_of('loads.hour_start_utc') }} = calendar.hour_start_utc
),

payers as (
    select
        participant,
        zone,
        min(operating_date) as first_date,
        last_day(max(operating_date)) as last_date,
        count(rt_net_purchase_mwh) > 0 or (
            sum(count(rt_net_purchase_mwh)) over (partition by participant) = 0
            and sum(count(rt_net_purchase_mwh)) over () > 0
        ) as is_buyer,
        max(file) as file
    from given
    group by participant, zone
),

hours as (
    select distinct
        hour_start_utc,
        operating_date
    from given
)

select
    payers.participant,
    payers.zone,
    hours.hour_start_utc,
    hours.operating_date,
    given.rt_load_mwh,
    given.rt_export_mwh,
    given.da_net_purchase_mwh,
    given.rt_net_purchase_mwh,
    given.dispatch_reduction_mwh,
    given.refused_by,
    case
        when given.participant is null then 'load'
        when payers.is_buyer and given.rt_net_purchase_mwh is null then 'purchases'
    end as gap,
    coalesce(given.file, payers.file) as file
from payers
inner join hours on hours.operating_date between payers.first_date and payers.last_date
left join given
    on
        payers.participant = given.participant
        and payers.zone = given.zone
        and hours.hour_start_utc = given.hour_start_utc
