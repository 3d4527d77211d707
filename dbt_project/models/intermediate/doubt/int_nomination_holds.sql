-- Doubts that reach a nomination from outside its own location's day: the readings of its
-- generator's meter or of its comparable day, the winter peak days behind a winter peak load that
-- was not stated, and a registration that stands in a refused file, which may never have loaded.

with doubts as (
    select * from {{ ref('int_doubts') }}
),

-- A winter peak load counts from November to April.
winter_days as (
    select
        days.operating_date,
        days.start_utc,
        days.end_utc,
        nominations.registration_id,
        nominations.location_id,
        make_date(nominations.start_year, limits.winter_first_month, 1) as first_date,
        last_day(make_date(nominations.start_year + 1, limits.winter_last_month, 1)) as last_date
    from {{ ref('stg_nominations') }} as nominations
    cross join {{ ref('capacity_limits') }} as limits
    inner join {{ ref('int_calendar_days') }} as days
        on nominations.start_year - limits.winter_years_back = days.delivery_start_year
    where
        nominations.product = 'capacity_performance'
        and nominations.stated_winter_peak_load_kw is null
        and {{ is_capacity_winter('days.operating_date') }}
),

readings as (
    select distinct
        registration_id,
        location_id,
        generator_meter_id as read_id,
        operating_date as first_read_date,
        operating_date as last_read_date,
        'performance' as items,
        operating_date as start_date,
        operating_date as end_date
    from {{ ref('int_capacity_hours') }}
    where comparison_method = 'generation'
    union all
    -- A day that was not named was chosen from among all that could be.
    select distinct
        days.registration_id,
        days.location_id,
        days.location_id as read_id,
        case
            when days.is_named then days.comparable_date
            else {{ add_days('days.operating_date', '-limits.comparable_day_count') }}
        end as first_read_date,
        case when days.is_named then days.comparable_date else days.operating_date end
            as last_read_date,
        'performance' as items,
        days.operating_date as start_date,
        days.operating_date as end_date
    from {{ ref('int_comparable_day_loads') }} as days
    cross join {{ ref('capacity_limits') }} as limits
    union all
    select
        winter_days.registration_id,
        winter_days.location_id,
        winter_days.location_id as read_id,
        winter_days.operating_date as first_read_date,
        winter_days.operating_date as last_read_date,
        'charges' as items,
        winter_days.first_date as start_date,
        winter_days.last_date as end_date
    from winter_days
    inner join {{ source('raw', 'posted_peaks') }} as peaks
        on
            winter_days.start_utc <= peaks.hour_start_utc
            and winter_days.end_utc > peaks.hour_start_utc
),

reached as (
    select
        readings.registration_id,
        readings.location_id,
        readings.items,
        readings.start_date,
        readings.end_date,
        {{ doubt_source('doubts') }}
    from readings
    inner join doubts
        on
            readings.read_id = doubts.held_id
            and readings.first_read_date <= doubts.end_date
            and readings.last_read_date >= doubts.start_date
    where doubts.aspect = 'readings'
    union distinct
    select
        winter_days.registration_id,
        winter_days.location_id,
        'charges' as items,
        winter_days.first_date as start_date,
        winter_days.last_date as end_date,
        {{ doubt_source('doubts') }}
    from winter_days
    inner join doubts on {{ is_doubted_on('doubts', 'winter_days.operating_date') }}
    where doubts.feed = 'posted_peaks'
)

select
    reached.items,
    members.provider,
    members.zone,
    members.sub_zone,
    members.registration_id,
    members.location_id,
    greatest(reached.start_date, members.start_date) as start_date,
    least(reached.end_date, members.end_date) as end_date,
    {{ doubt_source('reached') }}
from reached
inner join {{ ref('int_registration_locations') }} as members
    on
        reached.registration_id = members.registration_id
        and reached.location_id = members.location_id
union all
select
    'charges' as items,
    registrants.held_id as provider,
    locations.zone,
    locations.sub_zone,
    nominations.registration_id,
    nominations.location_id,
    greatest(registrants.start_date, nominations.first_date) as start_date,
    least(registrants.end_date, nominations.last_date) as end_date,
    {{ doubt_source('doubts') }}
from doubts
inner join doubts as registrants
    on doubts.file = registrants.file and doubts.rule = registrants.rule
inner join {{ ref('stg_nominations') }} as nominations
    on doubts.held_id = nominations.registration_id
left join {{ ref('stg_location_periods') }} as locations
    on
        nominations.location_id = locations.location_id
        and nominations.first_date <= locations.end_date
        and nominations.last_date >= locations.start_date
where
    doubts.rule = 'refused_file'
    and doubts.held_kind = 'registration'
    and registrants.held_kind = 'registrant'
