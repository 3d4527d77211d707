-- From 2022/2023 a PRD registration is measured in each PAI in which its real-time LMP has reached
-- its trigger price (Manual 18, 3A.6.2A). Assumed: the interval's LMP, else the hour's. It delivers
-- PLC - load x loss factor, not below zero, spread over the hour's intervals in which it is
-- measured unless it has five-minute readings, and capped at the PLC. If its day lacks any hour,
-- its readings are missing. `least_kw` and `most_kw` are as for capacity, and also allow for the
-- hour's intervals in which it may or may not have been measured.

with priced as (
    select
        spans.*,
        assessed.operating_date,
        assessed.hour_start_utc,
        assessed.interval_start_utc,
        assessed.is_pai,
        assessed.pai_doubt,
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
{% set price_doubt =
    "case when lmp_usd_per_mwh + trigger_usd_per_mwh is null then 'missing_price' end" %}
measured as (
    select
        *,
        is_pai and {{ price_doubt }} is null as is_sure,
        count(*) over ({{ same_hour }}) as interval_count,
        count(case when is_pai and {{ price_doubt }} is null then 1 end) over ({{ same_hour }})
            as sure_count,
        min(pai_doubt) over ({{ same_hour }}) as hour_pai_doubt,
        min({{ price_doubt }}) over ({{ same_hour }}) as hour_price_doubt
    from priced
    where coalesce(lmp_usd_per_mwh >= trigger_usd_per_mwh, true) or blocked_by is not null
),

short_readings as (
    {{ five_minute_loads('measured') }}
),

evidence as (
    {{ prd_evidence(
        'measured', 'coalesce(wanted.event_id, cast(wanted.operating_date as string))', 'false'
    ) }}
),

loads as (
    select
        measured.*,
        evidence.doubt,
        case when not coalesce(days.is_complete, false) then 'missing_meter_data' end as lacks,
        evidence.is_overdue,
        coalesce(readings.load_kw, {{ load_kwh('meter.kwh') }}) * measured.loss_factor as load_kw,
        case when readings.load_kw is null then measured.interval_count else 12 end as spread_over,
        case when readings.load_kw is null then greatest(measured.sure_count, 1) else 12 end
            as fewest_intervals
    from measured
    left join {{ ref('meter_hours') }} as meter
        on
            measured.location_id = meter.location_id
            and measured.hour_start_utc = meter.hour_start_utc
    {% for alias, rows in [('days', ref('int_location_days') ~ ' as '), ('evidence', '')] %}
    left join {{ rows }}{{ alias }}
        on
            measured.location_id = {{ alias }}.location_id
            and measured.operating_date = {{ alias }}.operating_date
    {% endfor %}
    left join short_readings as readings
        on
            measured.location_id = readings.location_id
            and measured.interval_start_utc = readings.interval_start_utc
),

delivered as (
    select
        *,
        case when not is_overdue then lacks end as awaits,
        case when lacks is null then greatest(expected_peak_kw - load_kw, 0) else 0 end
            as reduction_kw
    from loads
)

{% set actual = 'least(reduction_kw * 12 / spread_over, expected_peak_kw)' %}
select
    'prd' as program,
    provider,
    zone,
    location_id,
    delivery_year,
    operating_date,
    interval_start_utc,
    coalesce(event_id, cast(operating_date as string)) as event_id,
    is_sure as is_pai,
    is_sure,
    case when not is_sure or fewest_intervals < spread_over then hour_pai_doubt end as pai_doubt,
    case when not is_sure or fewest_intervals < spread_over then hour_price_doubt end
        as reach_doubt,
    blocked_by as held_by,
    coalesce(doubt, awaits) as doubt,
    coalesce(awaits, hour_price_doubt) as awaits,
    lacks,
    bonus_usd_per_mwh,
    nominal_kw,
    expected_peak_kw,
    load_kw,
    spread_over,
    trigger_usd_per_mwh,
    lmp_usd_per_mwh,
    price_file,
    price_line,
    {{ actual }} as actual_kw,
    case when coalesce(doubt, blocked_by) is null then {{ actual }} else 0 end as least_kw,
    case
        when coalesce(doubt, awaits) is not null then expected_peak_kw
        else least(reduction_kw * 12 / fewest_intervals, expected_peak_kw)
    end as most_kw
from delivered
