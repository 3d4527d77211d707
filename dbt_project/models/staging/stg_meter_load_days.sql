{{ patched(
    'staging.stg_meter_loads',
    {'load_id': '{}.load_id'},
) }}

-- The one pass over a new load's readings. Each hour of the UTC day with an hourly reading of
-- consumption is a bit. So any other reading, or a repeated one, makes more readings than bits.
-- Readings with no meter are taken apart, since most are such and need less worked out.

with loads as (
    select loads.load_id from {{ ref('stg_meter_loads') }} as loads
    where {{ is_stale('loads', ['load_id'], ['stg_meter_load_days']) }}
)

{% for has_meter in [false, true] %}
select
    location_id,
    cast(interval_start_utc as date) as utc_day,
    load_id,
    count({{ 'kwh' if has_meter else '*' }}) as reading_count,
    bit_or(case
        when interval_minutes = 60 and not is_export and kwh is not null
            then {{ bit_at('hour(interval_start_utc)') }}
        else 0
    end) as hour_bits,
    bool_or(is_marked) as has_marks,
    bool_or(is_zone_assumed) as is_zone_assumed,
    min(case when not (is_marked or is_export) then kw end) as lowest_kw,
    max(case when not (is_marked or is_export) then kw end) as highest_kw,
    {% if has_meter %}
    meter_id,
    is_export,
    min(interval_start_utc) as first_row_utc,
    min(case when kwh is not null and not is_marked then interval_start_utc end) as start_utc,
    max(case
        when kwh is not null and not is_marked
            then {{ add_minutes('interval_start_utc', 'interval_minutes') }}
    end) as end_utc
    {% else %}
    cast(null as string) as meter_id,
    cast(null as boolean) as is_export,
    cast(null as timestamp) as first_row_utc,
    cast(null as timestamp) as start_utc,
    cast(null as timestamp) as end_utc
    {% endif %}
from (
    select
        meter.*,
        {{ reading_kw('meter') }} as kw,
        {{ is_marked('meter') }} as is_marked
    from {{ source('raw', 'meter') }} as meter
    inner join loads on meter.load_id = loads.load_id
    where {{ 'meter.meter_id is not null' if has_meter else 'meter.meter_id is null and meter.kwh is not null' }}
) as readings
group by location_id, cast(interval_start_utc as date), load_id{{ ', meter_id, is_export' if has_meter }}
{{ 'union all' if loop.first }}
{% endfor %}
