-- Manual 11, 10.3.1, step 1: a month is studied on the offers of the same month a year earlier.
-- A unit whose zone joined since that month began takes part only with 30 days of offers.
-- Assumed: those are its latest 30 before the posting date, and their mean joins every day's curve.
-- An offer's `day_share` is its part of the hours that the day has on file.

with fuels as (
    {{ current_rows('generator_fuels', ['unit_code']) }}
),

days as (
    select
        operating_date,
        {{ add_months(month_of('operating_date'), 12) }} as month,
        count(distinct hour_start_utc) as hour_count
    from {{ ref('stg_generator_offers') }}
    where is_used
    group by operating_date
),

repeats as (
    select
        operating_date,
        unit_code,
        is_sloped,
        max_ecomax,
        mws,
        prices,
        load_id,
        count(*) as hour_count
    from {{ ref('stg_generator_offers') }}
    where is_used
    group by all
),

newcomers as (
    select
        months.month,
        fuels.unit_code,
        fuels.joined_on
    from (select distinct month from days) as months
    inner join fuels on fuels.joined_on > {{ add_months('months.month', -12) }}
),

recent_days as (
    select
        newcomers.month,
        newcomers.unit_code,
        repeats.operating_date
    from newcomers
    inner join repeats on newcomers.unit_code = repeats.unit_code
    where
        newcomers.joined_on < {{ add_months('newcomers.month', 1) }}
        and repeats.operating_date < {{ add_days(add_months('newcomers.month', -1), 14) }}
    group by newcomers.month, newcomers.unit_code, repeats.operating_date
    qualify
        count(*) over (partition by newcomers.month, newcomers.unit_code) >= 30
        and row_number() over (
            partition by newcomers.month, newcomers.unit_code order by repeats.operating_date desc
        ) <= 30
),

placed as (
    select
        days.month,
        days.operating_date as reference_date,
        1 as days_averaged,
        repeats.*
    from repeats
    inner join days on repeats.operating_date = days.operating_date
    left join newcomers on days.month = newcomers.month and repeats.unit_code = newcomers.unit_code
    where newcomers.unit_code is null
    union all
    select
        days.month,
        days.operating_date as reference_date,
        30 as days_averaged,
        repeats.*
    from repeats
    inner join recent_days
        on
            repeats.unit_code = recent_days.unit_code
            and repeats.operating_date = recent_days.operating_date
    inner join days on recent_days.month = days.month
)

select
    placed.month,
    placed.reference_date,
    placed.unit_code,
    placed.days_averaged > 1 as is_new_zone,
    cast(placed.hour_count as double) / days.hour_count / placed.days_averaged as day_share,
    placed.is_sloped,
    placed.mws,
    placed.prices,
    greatest(least({{ list_item('placed.mws', list_length('placed.mws')) }}, placed.max_ecomax), 0)
        as offered_mw,
    coalesce(fuels.fuel, settings.default_fuel) as fuel,
    fuels.fuel is null as is_fuel_assumed,
    refused.unit_code is not null as is_fuel_refused,
    placed.load_id,
    fuels.load_id as fuel_load_id
from placed
inner join days on placed.operating_date = days.operating_date
left join fuels on placed.unit_code = fuels.unit_code and fuels.refused_by is null
left join fuels as refused
    on placed.unit_code = refused.unit_code and refused.refused_by is not null
cross join {{ source('run', 'settings') }} as settings
