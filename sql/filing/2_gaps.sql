-- What each settlement's filing lacks. The parts are united by name, not position.
-- noqa: disable=AM07
create table gaps as
with missing as (
    select
        location_id,
        read_date,
        if(
            count(kwh) = 0, 'the whole day',
            string_agg(if(kwh is null, hour_name, null), ' ' order by hour_start_utc)
        ) as hour_names
    from hours
    group by location_id, read_date
    having count(kwh) < count(*)
),

of_readings as (
    select
        needs.registration_id,
        needs.location_id,
        needs.read_date,
        'missing_meter_data' as reason,
        'There is no reading for ' || missing.hour_names || '.' as message
    from needs
    inner join missing
        on needs.location_id = missing.location_id and needs.read_date = missing.read_date
    union by name
    select
        needs.registration_id,
        needs.location_id,
        needs.read_date,
        doubts.rule as reason,
        doubts.finding_id,
        true as is_doubted,
        'The readings are in doubt, and are left out. See `negawatt query findings`.' as message
    from needs
    inner join marts.doubted_readings as doubts
        on
            needs.location_id = doubts.location_id
            and needs.read_date between doubts.start_date and doubts.end_date
),

-- PJM has temperatures of its own.
unmeasured as (
    select
        registration_id,
        status
    from marts.reduction_hours
    where operating_date = getvariable('day') and status not in ('ok', 'missing_temperature')
    union
    select
        registration_id,
        status
    from marts.emergency_days_read
    where operating_date = getvariable('day') and status not in ('ok', 'missing_temperature')
)

select
    *,
    true as stops_filing
from of_readings
union all by name
select
    registration_id,
    status as reason,
    'The reduction cannot be measured. `negawatt explain` says why.' as message,
    true as stops_filing
from unmeasured
where
    registration_id in (select claims.registration_id from claims)
    and not exists (
        select 1 from of_readings
        where
            of_readings.registration_id = unmeasured.registration_id
            and of_readings.reason = unmeasured.status
    )
union all by name
select distinct
    registration_id,
    location_id,
    'missing_edc_account' as reason,
    'PJM knows a location by its account number. Give edc_account in locations.' as message,
    false as stops_filing
from needs
where edc_account is null
