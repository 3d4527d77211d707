-- PRD whitepaper, 11.2: an hour's shortfall is load - MESL x ratio, where the ratio is the higher
-- of 1 and (zone load - all PRD load) / (zone forecast - all PRD expected peak). A call's is the
-- largest of any hour's. Assumed: the ratio is that of the zone's highest hour and is 1 in a test.
-- Load that is not registered is not measured, so the day's commitment shortfall takes nothing off.
-- A gap holds a result unless it could not change it.

{% set same_call = 'partition by kind, call_id, provider, zone' %}

with hours as (
    select
        kind,
        call_id,
        provider,
        zone,
        hour_start_utc,
        min(operating_date) as operating_date,
        min(start_utc) as start_utc,
        {{ exact_sum('load_mw') }} as load_mw,
        {{ exact_sum('mesl_mw') }} as mesl_mw,
        min(blocked_by) as blocked_by,
        max(zone_load_mw) as zone_load_mw,
        max(zone_load_mw - zone_prd_load_mw) as other_load_mw,
        max(zone_prd_peak_mw) as zone_prd_peak_mw,
        bool_and(has_zone_prd_load) as has_zone_prd_load
    from {{ ref('int_prd_call_hours') }}
    group by kind, call_id, provider, zone, hour_start_utc
),

calls as (
    select
        kind,
        call_id,
        provider,
        zone,
        hour_start_utc,
        load_mw,
        mesl_mw,
        min(operating_date) over ({{ same_call }}) as operating_date,
        min(start_utc) over ({{ same_call }}) as start_utc,
        count(hour_start_utc) over ({{ same_call }}) as hour_count,
        {% for name in ['other_load_mw', 'zone_prd_peak_mw', 'has_zone_prd_load'] %}
        first_value({{ name }}) over by_zone_load as {{ name }},
        {% endfor %}
        min(blocked_by) over ({{ same_call }}) as blocked_by
    from hours
    window by_zone_load as (
        {{ same_call }}
        order by hour_start_utc is null asc, zone_load_mw desc nulls first, hour_start_utc asc
    )
),

measured as (
    select
        calls.*,
        days.delivery_year,
        days.committed_mw,
        zonal.peak_forecast_mw - calls.zone_prd_peak_mw as other_peak_mw,
        days.shortfall_mw as commitment_shortfall_mw,
        case when days.shortfall_mw is null then days.status end as day_blocked_by,
        case
            when calls.kind = 'test' then 1
            when zonal.peak_forecast_mw > calls.zone_prd_peak_mw
                then {{ not_below(
                    'calls.other_load_mw / (zonal.peak_forecast_mw - calls.zone_prd_peak_mw)', 1
                ) }}
        end as known_ratio
    from calls
    inner join {{ ref('int_prd_days') }} as days
        on
            calls.provider = days.provider
            and calls.zone = days.zone
            and calls.operating_date = days.operating_date
    left join {{ ref('stg_capacity_parameters') }} as zonal
        on days.delivery_year = zonal.delivery_year and days.whole_zone = zonal.zone
),

ratios as (
    select
        *,
        -- Load that is missing from the zone's PRD total could only lower the ratio.
        case when has_zone_prd_load or known_ratio = 1 then known_ratio end as mesl_ratio
    from measured
),

judged as (
    select
        *,
        case
            when day_blocked_by is not null then day_blocked_by
            when committed_mw = 0 then 'no_commitment'
            when blocked_by is not null then blocked_by
            when hour_count = 0 then 'no_whole_hour'
            when load_mw is null then 'not_triggered'
            when {{ comparable('load_mw - mesl_mw') }} <= 0 then 'settled'
            when kind = 'event' and other_load_mw is null then 'missing_zone_load'
            when known_ratio is null then 'missing_parameters'
            when known_ratio > 1 and not has_zone_prd_load then 'missing_meter_data'
            else 'settled'
        end as status
    from ratios
    qualify row_number() over (
            {{ same_call }}
            order by
                {{ comparable('load_mw - mesl_mw * coalesce(mesl_ratio, 1)') }} desc nulls last,
                hour_start_utc asc
        ) = 1
)

select
    kind,
    call_id,
    provider,
    zone,
    delivery_year,
    operating_date,
    start_utc,
    status,
    case when blocked_by is null and load_mw is not null then hour_start_utc end as hour_start_utc,
    case when blocked_by is null then load_mw end as load_mw,
    case when blocked_by is null and load_mw is not null then mesl_mw end as mesl_mw,
    mesl_ratio,
    other_load_mw,
    other_peak_mw,
    commitment_shortfall_mw,
    case
        when status in ('no_commitment', 'no_whole_hour', 'not_triggered') then 0
        when status = 'settled' then {{ not_below('load_mw - mesl_mw * coalesce(mesl_ratio, 1)') }}
    end as shortfall_mw
from judged
