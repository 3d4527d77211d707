-- How each economic baseline was made. A member of a group that is asked about is shown alone.

create or replace temp table members as
with dispatched as (
    select
        case_number, registration_id, operating_date, resource_id,
        min(cbl_method) as cbl_method,
        min(status) as status,
        min(missing_location_id) as missing_location_id,
        min(missing_date) as missing_date,
        min(adjustment_kwh) as adjustment_kwh
    from reductions
    group by all
),

named as (
    select case_number, registration_id, bool_or(is_named) as is_named from ranked_sites
    group by all
)

select
    dispatched.*,
    coalesce(named.is_named, false) as is_named
from dispatched
left join named using (case_number, registration_id)
qualify
    row_number() over (partition by case_number order by named.is_named desc, registration_id asc)
    <= (select asked.most_sites from asked);

create or replace temp table baselines as
from members
qualify is_named = bool_or(is_named) over (partition by case_number);

create or replace temp table member_hours as
select
    members.case_number,
    hours.*
from marts.cbl_hours as hours
inner join members using (registration_id, operating_date);

create or replace temp table baseline_locations as
select
    baselines.case_number, registration_id, baselines.operating_date, located.location_id,
    located.load_scale
from baselines
inner join marts.cbl_locations as located using (registration_id)
where baselines.operating_date between located.start_date and located.end_date;

create or replace temp table candidates as
select
    baselines.case_number,
    days.*
from marts.cbl_days as days
inner join baselines using (registration_id, operating_date);

-- Those about this day, and any whose rule holds it.
insert into steps by name
with subjects as (
    select
        case_number, null as rule,
        unnest([registration_id, resource_id]) || ' on ' || operating_date as subject
    from baselines
    union distinct
    select case_number, status, unnest([registration_id, resource_id, location_id])
    from baselines
    left join baseline_locations using (case_number, registration_id)
    where status <> 'ok'
)

select distinct
    case_number, 14 as place, 'finding' as step, found.rule as about,
    to_json(struct_pack(of := subject, finding := found.message)) as figures
from marts.findings as found
inner join subjects using (subject)
where coalesce(subjects.rule = found.rule, true);

insert into steps by name
with scales as (
    select case_number, registration_id, nullif(max(load_scale), 1) as sample_scale
    from baseline_locations
    group by all
)

select
    case_number, 41 as place, 'baseline' as step, registration_id as about,
    to_json(struct_pack(
        cbl_method, status, form, calculation, allow_negative_adjustment, sample_scale
    )) as figures
from baselines
left join marts.cbl_methods using (cbl_method)
left join scales using (case_number, registration_id);

insert into steps by name
with loads as (
    select
        registration_id, operating_date, role, hour_start_utc,
        map_from_entries(list((candidate_date || '_kwh', kwh) order by candidate_date)) as days
    from marts.cbl_basis_hours
    semi join baselines using (registration_id, operating_date)
    group by all
)

select
    case_number, 42 as place, 'basis hour' as step, registration_id as about,
    hour_start_utc as start_utc,
    to_json(struct_pack(role, days, unadjusted_cbl_kwh, metered_kwh)) as figures
from member_hours
semi join baselines using (case_number, registration_id)
left join loads using (registration_id, operating_date, role, hour_start_utc);

insert into steps by name
with means as (
    select
        case_number, registration_id, min(hour_start_utc) as start_utc, count(*) as hour_count,
        list_avg(list(metered_kwh order by hour_start_utc)) as mean_metered_kwh,
        list_avg(list(unadjusted_cbl_kwh order by hour_start_utc)) as mean_cbl_kwh
    from member_hours
    where role = 'adjustment'
    group by all
)

select
    case_number, 43 as place, 'adjustment' as step, registration_id as about, start_utc,
    to_json(struct_pack(hour_count, mean_metered_kwh, mean_cbl_kwh, adjustment_kwh)) as figures,
    [if(
        allow_negative_adjustment,
        '{mean_metered_kwh} - {mean_cbl_kwh} = {adjustment_kwh}',
        'max({mean_metered_kwh} - {mean_cbl_kwh}, 0) = {adjustment_kwh}'
    )] as formulas
from means
inner join baselines using (case_number, registration_id)
inner join marts.cbl_methods using (cbl_method);

insert into steps by name
select
    case_number, 43 as place, 'weather hour' as step, registration_id as about,
    hour_start_utc as start_utc,
    to_json(struct_pack(temperature_f, basis_temperature_f, reductions.adjustment_kwh)) as figures
from member_hours
semi join baselines using (case_number, registration_id)
inner join reductions using (case_number, registration_id, hour_start_utc)
where role = 'event' and temperature_f is not null;

insert into steps by name
with weathered as (
    select case_number, registration_id from member_hours
    where temperature_f is not null
)

select
    case_number, 44 as place, 'weather factor' as step, registration_id as about,
    to_json(struct_pack(
        from_temperature_f, to_temperature_f, kw_per_degree_f, feed := factors.source
    )) as figures
from baselines
semi join weathered using (case_number, registration_id)
inner join marts.wsa_factors as factors using (registration_id)
where factors.is_used and operating_date between factors.start_date and factors.end_date;

insert into steps by name
select
    case_number, 46 as place, 'candidate day' as step, registration_id as about,
    to_json(struct_pack(
        day := candidate_date, usage_kwh, squared_difference_kwh2, reason
    )) as figures
from candidates
where reason <> 'other_day_type';

-- The whole registration's load on the day and on the days used, and the hours that a held day
-- lacks. An hour that any location lacks has no load.
create or replace temp table baseline_loads as
with days as (
    select case_number, registration_id, operating_date as read_on, 'measured' as role
    from baselines
    union distinct
    select case_number, registration_id, candidate_date, 'basis' from candidates
    where is_used
    union distinct
    select case_number, registration_id, missing_date, 'lacking' from baselines
    where missing_date <> operating_date and missing_location_id is not null
),

loads as (
    select location_id, hour_start_utc, kwh from marts.meter_hours
    where
        location_id in (select distinct wanted.location_id from baseline_locations as wanted)
        and operating_date in (select distinct days.read_on from days)
)

select
    case_number, registration_id, days.read_on, days.role, hour_start_utc, calendar.hour_ending,
    location_id, loads.kwh, located.load_scale
from days
inner join baseline_locations as located using (case_number, registration_id)
inner join marts.dim_hours as calendar on days.read_on = calendar.operating_date
left join loads using (location_id, hour_start_utc);

insert into steps by name
with hours as (
    select
        case_number, registration_id, read_on, role, hour_start_utc, hour_ending,
        list_sum(list(greatest(kwh, 0) * load_scale order by location_id)) as load_kwh
    from baseline_loads
    where role <> 'lacking'
    group by all
    having count(kwh) = count(*)
)

select
    case_number, 47 as place, 'load curve' as step, registration_id as about,
    to_json({
        'day': read_on, 'role': role, 'hours': list([hour_ending, load_kwh] order by hour_start_utc)
    }) as figures
from hours
group by case_number, registration_id, read_on, role;

insert into steps by name
with held as (
    select case_number, registration_id from baselines
    where missing_location_id is not null
),

lacking as (
    select
        *,
        hour_start_utc - to_hours(row_number() over (
            partition by case_number, location_id order by hour_start_utc
        )) as run
    from baseline_loads
    semi join held using (case_number, registration_id)
    where kwh is null
)

select
    case_number, 13 as place, 'missing hours' as step, location_id as about,
    min(hour_start_utc) as start_utc, to_json({ 'hour_count': count(*) }) as figures
from lacking
group by case_number, location_id, run
qualify
    dense_rank() over (partition by case_number order by location_id)
    <= (select asked.most_sites from asked);
