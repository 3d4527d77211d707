-- The readings and prices that were used.

-- A baseline that is lent by an economic registration reads all of that one's locations.
create or replace temp table baseline_hours as
select
    hours.* replace (coalesce(lenders.location_id, hours.location_id) as location_id)
from emergency_hours as hours
left join marts.registration_locations as lenders
    on
        hours.economic_registration_id = lenders.registration_id
        and hours.capability_share < 1
        and hours.operating_date between lenders.start_date and lenders.end_date
qualify
    dense_rank() over (
        partition by hours.case_number
        order by coalesce(lenders.location_id, hours.location_id)
    ) <= (select asked.most_sites from asked
    );

create or replace temp table hours_read as
with prd_test_hours as (
    select
        tests.case_number,
        tests.registration_id as location_id,
        unnest(range(date_trunc('hour', listed.start_utc), listed.end_utc, interval 1 hour))
            as hour_start_utc
    from tests
    inner join marts.input_rows as listed using (provider)
    where
        listed.feed = 'prd_tests' and listed.refused_by is null
        and tests.test_id = cast(listed.start_utc as varchar)
)

select
    case_number,
    location_id,
    hour_start_utc,
    calendar.operating_date
from (
    select case_number, location_id, hour_start_utc from baseline_hours
    union distinct
    select case_number, location_id, reduction_start_utc - interval 1 hour from baseline_hours
    where cbl_method = 'hour_before'
    union distinct
    select case_number, sites.location_id, reductions.hour_start_utc
    from reductions inner join sites using (case_number, registration_id)
    union distinct
    select case_number, location_id, hour_start_utc from called_hours
    union distinct
    select case_number, registration_id, date_trunc('hour', interval_start_utc) from delivered
    where program = 'prd'
    union distinct
    select case_number, location_id, hour_start_utc from prd_hours
    union distinct
    select case_number, location_id, hour_start_utc from prd_test_hours
) as measured
inner join marts.dim_hours as calendar using (hour_start_utc);

create or replace temp table days_read as
select distinct case_number, location_id, operating_date, 'measured' as role from hours_read
union distinct
select case_number, location_id, cast(unnest(string_split(basis_dates, ', ')) as date), 'basis'
from baseline_hours
union distinct
select sites.case_number, sites.location_id, days.candidate_date, 'basis'
from marts.cbl_days as days
inner join sites using (registration_id, operating_date)
where sites.kind = 'economic' and days.is_used;

create or replace temp table readings as
select
    meter.*,
    loads.file
from marts.meter_hours as meter
semi join days_read using (location_id, operating_date)
left join marts.loads as loads using (load_id)
-- By the locations alone, the database can leave most readings unread.
where
    meter.location_id in (select distinct wanted.location_id from days_read as wanted)
    and meter.kwh is not null;

create or replace temp table prices_read as
select case_number, pnode_id, 'rt' as market, hour_start_utc from emergency_hours
union distinct
select case_number, pnode_id, unnest([market, 'rt']), hour_start_utc from economic_hours
union distinct
select hours.case_number, places.pnode_id, 'rt', hours.hour_start_utc
from prd_hours as hours inner join marts.location_periods as places using (location_id)
where hours.kind = 'event' and hours.operating_date between places.start_date and places.end_date;

insert into steps by name
select
    case_number, 50 as place, 'reading' as step, location_id as about,
    hour_start_utc as start_utc, file, line,
    to_json(struct_pack(metered_kwh := kwh, is_estimated)) as figures
from hours_read
left join readings using (location_id, hour_start_utc);

insert into steps by name
select
    case_number, 51 as place, 'day read' as step, location_id as about, file, min(line) as line,
    to_json({
        'day': operating_date,
        'role': role,
        'hour_count': count(kwh),
        'last_line': max(line),
        'hours': list([hour_ending, kwh] order by hour_start_utc) filter (kwh is not null)
    }) as figures
from days_read
left join readings using (location_id, operating_date)
group by case_number, location_id, operating_date, role, file;

insert into steps by name
select
    case_number, 52 as place, 'price' as step, pnode_id as about, hour_start_utc as start_utc,
    file, line, to_json(struct_pack(market, lmp_usd_per_mwh)) as figures
from prices_read
left join marts.lmp_hours using (pnode_id, market, hour_start_utc);
