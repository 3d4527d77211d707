{{ by_day() }}

-- An hour's price is PJM's hourly one, or else the mean of all twelve five-minute prices.
-- Either stands over an unverified one.

with hours as (
    select
        pnode_id,
        market,
        {{ hour_of('interval_start_utc') }} as hour_start_utc,
        interval_minutes,
        {{ exact_mean('lmp_usd_per_mwh') }} as lmp_usd_per_mwh,
        count(lmp_usd_per_mwh) * max(interval_minutes) = 60 as is_whole,
        bool_and(is_current) as is_current,
        case
            when not bool_and(is_verified) then false
            when count(is_verified) = count(*) then true
        end as is_verified,
        min_by(file, interval_start_utc) as file,
        min_by(line, interval_start_utc) as line
    from {{ ref('stg_lmp') }}
    group by all
)

select
    hours.pnode_id,
    hours.market,
    hours.hour_start_utc,
    calendar.operating_date,
    calendar.hour_ending,
    {{ comparable('hours.lmp_usd_per_mwh') }} as lmp_usd_per_mwh,
    hours.is_current,
    hours.file,
    hours.line,
    hours.is_verified
from hours
inner join {{ ref('int_calendar_hours') }} as calendar
    on hours.hour_start_utc = calendar.hour_start_utc
where hours.is_whole
qualify row_number() over (
        partition by hours.pnode_id, hours.market, hours.hour_start_utc
        order by coalesce(hours.is_verified, true) desc, hours.interval_minutes desc
    ) = 1
