-- From 2022/2023 a PRD registration is measured in each PAI in which its real-time LMP has reached
-- its trigger price (Manual 18, 3A.6.2A). Assumed: the interval's LMP, else the hour's. It delivers
-- PLC - load x loss factor, not below zero, spread over the hour's intervals in which it is
-- measured unless it has five-minute readings, and capped at the PLC. A day that lacks any hour
-- delivers nothing. What is spread waits for any interval of its hour that may have been a PAI.

with priced as (
    select
        spans.*,
        assessed.operating_date,
        assessed.hour_start_utc,
        assessed.interval_start_utc,
        assessed.is_pai,
        assessed.any_doubt,
        assessed.event_id,
        assessed.bonus_usd_per_mwh,
        case
            when short_prices.pnode_id is null then hourly_prices.lmp_usd_per_mwh
            else short_prices.lmp_usd_per_mwh
        end as lmp_usd_per_mwh,
        case when short_prices.pnode_id is null then hourly_prices.file else short_prices.file end
            as price_file,
        case when short_prices.pnode_id is null then hourly_prices.line else short_prices.line end
            as price_line
    from {{ ref('int_prd_registration_spans') }} as spans
    inner join {{ ref('int_assessment_intervals') }} as assessed
        on
            {{ is_assessed_place('spans', 'assessed') }}
            and assessed.operating_date between spans.start_date and spans.end_date
    left join {{ ref('stg_lmp') }} as short_prices
        on
            spans.pnode_id = short_prices.pnode_id
            and short_prices.market = 'rt'
            and short_prices.interval_minutes = 5
            and assessed.interval_start_utc = short_prices.interval_start_utc
    left join {{ ref('lmp_hours') }} as hourly_prices
        on
            spans.pnode_id = hourly_prices.pnode_id
            and hourly_prices.market = 'rt'
            and assessed.hour_start_utc = hourly_prices.hour_start_utc
    where spans.is_assessed_by_interval and (spans.is_counted or spans.blocked_by is not null)
),

{% set same_hour = 'partition by provider, location_id, hour_start_utc' %}
measured as (
    select
        *,
        count(*) over ({{ same_hour }}) as interval_count,
        min(any_doubt) over ({{ same_hour }}) as hour_doubt,
        bool_or(lmp_usd_per_mwh + trigger_usd_per_mwh is null) over ({{ same_hour }}) as lacks_price
    from priced
    where coalesce(lmp_usd_per_mwh >= trigger_usd_per_mwh, true) or blocked_by is not null
),

short_readings as (
    {{ five_minute_loads('measured') }}
),

loads as (
    select
        measured.*,
        coalesce(days.is_complete, false) as is_complete,
        coalesce(readings.load_kw, {{ load_kwh('meter.kwh') }}) * measured.loss_factor as load_kw,
        case when readings.load_kw is null then measured.interval_count else 12 end as spread_over,
        case when readings.load_kw is null then measured.hour_doubt else measured.any_doubt end
            as doubt
    from measured
    left join {{ ref('meter_hours') }} as meter
        on
            measured.location_id = meter.location_id
            and measured.hour_start_utc = meter.hour_start_utc
    left join {{ ref('int_location_days') }} as days
        on measured.location_id = days.location_id and measured.operating_date = days.operating_date
    left join short_readings as readings
        on
            measured.location_id = readings.location_id
            and measured.interval_start_utc = readings.interval_start_utc
)

select
    provider,
    zone,
    location_id,
    delivery_year,
    operating_date,
    interval_start_utc,
    event_id,
    is_pai and not lacks_price as is_pai,
    doubt,
    coalesce(blocked_by, case when lacks_price then 'missing_price' end) as held_by,
    case when not is_complete then 'missing_meter_data' end as lacks,
    bonus_usd_per_mwh,
    nominal_kw,
    expected_peak_kw,
    load_kw,
    spread_over,
    trigger_usd_per_mwh,
    lmp_usd_per_mwh,
    price_file,
    price_line,
    case
        when is_complete
            then least(greatest(expected_peak_kw - load_kw, 0) * 12 / spread_over, expected_peak_kw)
        else 0
    end as actual_kw
from loads
