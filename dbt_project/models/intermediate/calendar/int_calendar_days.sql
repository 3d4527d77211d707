-- Operating days run in Eastern Prevailing Time. A holiday on a Sunday is kept on the Monday;
-- one on a Saturday stays there, and is of the Sunday and holiday type.

with dates as (
    select {{ each_date(
        'make_date(cast(first_year as int) - 1, 1, 1)', 'make_date(cast(last_year as int) + 1, 12, 31)'
    ) }} as operating_date
    from {{ source('run', 'years') }}
),

days as (
    select
        operating_date,
        {{ iso_weekday('operating_date') }} as iso_weekday,
        {{ eastern_midnight_utc('operating_date') }} as start_utc,
        {{ eastern_midnight_utc(add_days('operating_date', 1)) }} as end_utc,
        cast(year(operating_date) - case when month(operating_date) < 6 then 1 else 0 end as int)
            as delivery_start_year
    from dates
),

observed as (
    select
        {{ add_days('days.operating_date', 'case when days.iso_weekday = 7 then 1 else 0 end') }}
            as operating_date,
        holidays.holiday,
        holidays.is_nerc
    from days
    inner join {{ ref('holidays') }} as holidays
        on
            month(days.operating_date) = holidays.month
            and day(days.operating_date) between holidays.first_day and holidays.last_day
            and days.iso_weekday = coalesce(holidays.iso_weekday, days.iso_weekday)
),

flagged as (
    select
        days.*,
        observed.holiday,
        coalesce(observed.is_nerc, false) as is_nerc_holiday,
        days.iso_weekday <= 5 and observed.holiday is null as is_business_day,
        {{ hours_between('days.start_utc', 'days.end_utc') }} as hours_in_day
    from days
    left join observed on days.operating_date = observed.operating_date
)

select
    operating_date,
    {{ month_of('operating_date') }} as month,
    iso_weekday,
    holiday,
    is_nerc_holiday,
    case
        when is_nerc_holiday or iso_weekday = 7 then 'sunday_holiday'
        when iso_weekday = 6 then 'saturday'
        else 'weekday'
    end as day_type,
    is_business_day,
    -- The nth business day after any date is the business day numbered n higher.
    cast(sum(case when is_business_day then 1 else 0 end) over (order by operating_date) as int)
        as business_day_number,
    start_utc,
    end_utc,
    hours_in_day,
    hours_in_day <> 24 as is_clock_change,
    delivery_start_year,
    {{ joined(['delivery_start_year', "'/'", 'delivery_start_year + 1']) }} as delivery_year
from flagged
