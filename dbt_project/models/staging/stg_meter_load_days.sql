{{ patched(
    'staging.stg_meter_loads',
    {'load_id': '{}.load_id'},
) }}

-- The one pass over a new load's readings. Each hour of the UTC day with an hourly reading of
-- consumption is a bit. So any other reading, or a repeated one, makes more readings than bits.
-- The usual reading is hourly, of a whole location's consumption and not flagged. A long file says
-- that once for each time, so each half of this query reads only its own rows.

{% set is_usual %}
    meter.meter_id is null and meter.interval_minutes = 60 and not meter.is_export
    and meter.is_flagged_missing is not true
{% endset %}

with loads as (
    select loads.load_id from {{ ref('stg_meter_loads') }} as loads
    where {{ is_stale('loads', 'staging.stg_meter_loads', ['load_id'], ['stg_meter_load_days']) }}
),

usual as (
    select
        meter.*,
        case when not {{ is_nines('meter.kwh') }} then meter.kwh end as real_kw
    from {{ source('raw', 'meter') }} as meter
    inner join loads on meter.load_id = loads.load_id
    where meter.kwh is not null and {{ is_usual }}
),

other as (
    select
        meter.*,
        {{ meter_named('meter.meter_id') }} as meter_name,
        case when not ({{ is_marked('meter') }}) then {{ reading_kw('meter') }} end as real_kw
    from {{ source('raw', 'meter') }} as meter
    inner join loads on meter.load_id = loads.load_id
    where ({{ is_usual }}) is not true
)

select
    location_id,
    cast(interval_start_utc as date) as utc_day,
    load_id,
    cast(null as string) as meter_id,
    false as is_export,
    count(*) as reading_count,
    bit_or({{ bit_at('hour(interval_start_utc)') }}) as hour_bits,
    count(real_kw) < count(*) as has_marks,
    bool_or(is_zone_assumed) as is_zone_assumed,
    min(real_kw) as lowest_kw,
    max(real_kw) as highest_kw,
    cast(null as timestamp) as first_row_utc,
    cast(null as timestamp) as start_utc,
    cast(null as timestamp) as end_utc
from usual
group by location_id, cast(interval_start_utc as date), load_id
union all
select
    location_id,
    cast(interval_start_utc as date) as utc_day,
    load_id,
    meter_name as meter_id,
    is_export,
    count(kwh) as reading_count,
    bit_or(case
        when interval_minutes = 60 and not is_export and kwh is not null
            then {{ bit_at('hour(interval_start_utc)') }}
        else 0
    end) as hour_bits,
    count(real_kw) < count(kwh) as has_marks,
    bool_or(is_zone_assumed) as is_zone_assumed,
    min(case when not is_export then real_kw end) as lowest_kw,
    max(case when not is_export then real_kw end) as highest_kw,
    min(interval_start_utc) as first_row_utc,
    min(case when real_kw is not null then interval_start_utc end) as start_utc,
    max(case
        when real_kw is not null then {{ add_minutes('interval_start_utc', 'interval_minutes') }}
    end) as end_utc
from other
group by location_id, cast(interval_start_utc as date), load_id, meter_name, is_export
