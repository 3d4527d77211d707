-- What PJM needs for the settlements of the variable `day` (Manual 11, 10.4.1): each location's
-- readings of that day, and of every day that its baseline reads. Those are the days that the
-- selection looked at, used or not, and any that an adjustment reaches across midnight.
create table claims as
select
    registration_id,
    min(submitted_on) as submitted_on
from marts.settlement_claims
where
    operating_date = getvariable('day')
    and coalesce(provider = getvariable('provider'), getvariable('provider') is null)
group by registration_id;

create table needs as
with hours_read as (
    select
        registration_id,
        hour_start_utc
    from marts.cbl_hours
    where operating_date = getvariable('day')
    union
    select
        registration_id,
        read_at_utc as hour_start_utc
    from marts.cbl_basis_hours
    where operating_date = getvariable('day')
),

economic_days as (
    select
        registration_id,
        unnest([operating_date, missing_date]) as read_date
    from marts.reduction_hours
    where operating_date = getvariable('day')
    union
    select
        registration_id,
        candidate_date as read_date
    from marts.cbl_days
    where
        operating_date = getvariable('day')
        and (
            coalesce(usage_kwh, squared_difference_kwh2) is not null
            or reason in ('missing_meter_data', 'no_baseline')
        )
    union
    select
        hours_read.registration_id,
        calendar.operating_date as read_date
    from hours_read
    inner join marts.dim_hours as calendar on hours_read.hour_start_utc = calendar.hour_start_utc
),

needed as (
    select
        economic_days.registration_id,
        members.location_id,
        economic_days.read_date
    from economic_days
    inner join marts.registration_locations as members
        on
            economic_days.registration_id = members.registration_id
            and getvariable('day') between members.start_date and members.end_date
    union
    select
        registration_id,
        location_id,
        read_date
    from marts.emergency_days_read
    where operating_date = getvariable('day')
)

select
    needed.*,
    locations.edc,
    locations.edc_account
from needed
left join marts.location_periods as locations
    on
        needed.location_id = locations.location_id
        and getvariable('day') between locations.start_date and locations.end_date
where
    needed.read_date is not null
    and needed.registration_id in (select claims.registration_id from claims);

-- Each hour of each of those days, with its reading if there is one.
create table hours as
with location_days as (
    select distinct
        location_id,
        read_date
    from needs
),

meter as (
    select * from marts.meter_hours
    where operating_date in (select needs.read_date from needs)
)

select
    location_days.location_id,
    location_days.read_date,
    calendar.hour_start_utc,
    meter.kwh,
    meter.is_estimated,
    'HE' || calendar.hour_ending || if(calendar.is_repeated_hour, '*', '') as hour_name
from location_days
inner join marts.dim_hours as calendar on location_days.read_date = calendar.operating_date
left join meter
    on
        location_days.location_id = meter.location_id
        and calendar.hour_start_utc = meter.hour_start_utc
