-- The rows of the small feeds that bear on each case.

-- Each site's rows on the days of its case. An emergency may run on past midnight.
create or replace temp table site_rows as
with called as (
    select case_number, max(operating_date) as last_date from emergency_hours
    group by all
)

select
    sites.case_number,
    sites.kind,
    sites.registration_id,
    sites.location_id,
    places.* exclude (location_id)
from sites
left join called on sites.case_number = called.case_number
left join marts.location_periods as places
    on
        sites.location_id = places.location_id
        and sites.first_date <= places.end_date
        and greatest(sites.last_date, called.last_date) >= places.start_date;

create or replace temp table scopes as
with located as (
    select
        case_number,
        list(registration_id) as registration_ids,
        list(location_id) as location_ids,
        list(sub_zone) || list(zone) as sub_zones,
        list(edc) as edcs
    from site_rows
    group by all
),

called as (
    select case_number, list(test_id) as event_ids from tests
    group by all
),

lent as (
    select hours.case_number, list(distinct dispatched.resource_id) as resource_ids
    from emergency_hours as hours
    inner join marts.reduction_hours as dispatched
        on
            hours.economic_registration_id = dispatched.registration_id
            and hours.hour_start_utc = dispatched.hour_start_utc
    group by all
),

timed as (
    select
        case_number,
        min(hour_start_utc) as first_utc,
        max(hour_start_utc) + interval 1 hour as last_utc
    from (
        select case_number, hour_start_utc from hours_read
        union all
        select case_number, date_trunc('hour', interval_start_utc) from intervals
    ) as measured
    group by all
)

select
    cases.*,
    [
        cases.zone, 'RTO',
        (
            select min(p.zone) from marts.location_periods as p
            where p.sub_zone = cases.zone
        ),
        (
            select min(d.whole_zone) from marts.capacity_days as d
            where d.zone = cases.zone
        ),
        (
            select min(d.whole_zone) from marts.prd_days as d
            where d.zone = cases.zone
        )
    ] || coalesce(located.sub_zones, []) as zones,
    coalesce(located.registration_ids, []) as registration_ids,
    coalesce(located.location_ids, []) as location_ids,
    located.edcs,
    coalesce(called.event_ids, []) || [cases.event_id] as event_ids,
    [if(cases.kind = 'economic', cases.resource_id, null)] || coalesce(lent.resource_ids, [])
        as offered_by,
    timed.first_utc,
    timed.last_utc
from cases
left join located using (case_number)
left join called using (case_number)
left join lent using (case_number)
left join timed using (case_number);

create or replace temp table inputs as
select
    scopes.case_number,
    listed.*,
    coalesce(scopes.operating_date >= listed.start_date, true)
    and coalesce(scopes.operating_date <= listed.end_date, true) as is_on_day,
    listed.start_utc < scopes.last_utc and listed.end_utc > scopes.first_utc as is_in_time,
    coalesce(listed.zone is null or list_contains(scopes.zones, listed.zone), false) as is_here,
    listed.provider = scopes.provider and listed.zone = scopes.zone
    and listed.delivery_year = scopes.delivery_year as is_committed
from marts.input_rows as listed
cross join scopes
where
    case listed.feed
        when 'registrations'
            then
                listed.start_date <= scopes.last_date and listed.end_date >= scopes.first_date
                and list_contains(scopes.registration_ids, listed.subject)
                and list_contains(scopes.location_ids, listed.location_id)
                and scopes.area <> 'prd'
        when 'providers'
            then scopes.kind = 'fee' and listed.provider = scopes.provider and is_on_day
        when 'dr_offers'
            then is_on_day and list_contains(scopes.offered_by, listed.subject)
        when 'deviation_rates' then scopes.kind = 'economic' and is_on_day
        when 'nbt_prices' then scopes.kind = 'economic' and is_on_day
        when 'loss_derations'
            then
                scopes.area = 'energy' and is_in_time
                and list_contains(scopes.edcs, listed.subject)
        when 'events'
            then
                is_here and list_contains(scopes.event_ids, listed.subject)
                and coalesce(list_contains(scopes.registration_ids, listed.registration_id), true)
        when 'assessment_intervals' then scopes.kind like '%intervals' and is_in_time and is_here
        when 'capacity_commitments'
            then
                is_committed and listed.subject = scopes.product
                and (is_on_day or scopes.kind <> 'capacity_day')
        when 'capacity_parameters'
            then scopes.area <> 'energy' and is_here and listed.delivery_year = scopes.delivery_year
        when 'comparison_loads'
            then
                scopes.area = 'capacity' and is_in_time
                and list_contains(scopes.location_ids, listed.location_id)
        when 'dlc_signals'
            then
                scopes.area = 'capacity' and is_in_time
                and list_contains(scopes.registration_ids, listed.subject)
        when 'prd_commitments' then scopes.area = 'prd' and is_committed
        when 'prd_transfers'
            then
                scopes.area = 'prd' and is_on_day and listed.zone = scopes.zone
                and scopes.provider in (listed.provider, listed.subject)
        when 'prd_registrations'
            then
                scopes.area = 'prd' and listed.provider = scopes.provider
                and listed.start_date <= scopes.last_date
                and coalesce(listed.end_date >= scopes.first_date, true)
                and list_contains(scopes.location_ids, listed.location_id)
        when 'prd_tests'
            then
                scopes.kind = 'prd_test' and listed.provider = scopes.provider and is_here
                and list_contains(scopes.event_ids, cast(listed.start_utc as varchar))
        when 'zone_load'
            then scopes.kind = 'prd_event' and is_in_time and is_here and listed.zone <> 'RTO'
    end;

insert into steps by name
select distinct
    case_number, 54 as place, 'location' as step, location_id as about, file, line,
    to_json(struct_pack(
        zone, sub_zone, pnode_id, loss_factor, capability_kw, refused_by
    )) as figures
from site_rows
where kind <> 'capacity_day' and file is not null;

insert into steps by name
select
    case_number, 56 as place, 'input' as step, feed as about, start_utc, file, line,
    to_json(struct_pack(
        of := nullif(concat_ws(' ', subject, location_id, zone, delivery_year), ''),
        during := coalesce(
            start_date || ' to ' || end_date,
            date_diff('minute', start_utc, end_utc) || ' minutes'
        ),
        given, refused_by
    )) as figures
from inputs;
