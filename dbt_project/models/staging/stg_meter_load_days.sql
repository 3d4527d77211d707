{{ by_day('utc_day') }}

-- Each load's readings in summary. Each hour of the UTC day with a reading is a bit of
-- `hour_bits`. `even_minutes` is the readings' length if all are of consumption, equally long and
-- of a quarter-hour or more, and none is repeated: a repeat makes more readings than bits.
-- The usual reading is hourly, of a whole location's consumption and not flagged. A long file says
-- that once for each time, so each half of this query reads only its own rows.

{% set is_usual %}
    meter.meter_id is null and meter.interval_minutes = 60 and not meter.is_export
    and meter.is_flagged_missing is not true
{% endset %}
{% set hour_bit = bit_at('hour(interval_start_utc)') %}

with usual as (
    select
        meter.*,
        case when not {{ is_mark('meter.kwh') }} then meter.kwh end as real_kw
    from {{ source('raw', 'meter') }} as meter
    where meter.kwh is not null and {{ is_usual }}
),

other as (
    select
        meter.*,
        {{ meter_named('meter.meter_id') }} as meter_name,
        minute(meter.interval_start_utc) as start_minute,
        case when meter.kwh is not null then meter.interval_minutes end as read_minutes,
        case when meter.kwh is null then 0 else {{ hour_bit }} end as read_bit,
        case when not ({{ is_marked('meter') }}) then {{ reading_kw('meter') }} end as real_kw
    from {{ source('raw', 'meter') }} as meter
    where ({{ is_usual }}) is not true
)

select
    location_id,
    cast(interval_start_utc as date) as utc_day,
    load_id,
    cast(null as string) as meter_id,
    false as is_export,
    count(*) as reading_count,
    bit_or({{ hour_bit }}) as hour_bits,
    case when count(*) = bit_count(bit_or({{ hour_bit }})) then 60 end as even_minutes,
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
    bit_or(read_bit) as hour_bits,
    case
        when is_export or min(read_minutes) < greatest(max(read_minutes), 15) then null
        when count(kwh) = 0
            {% for minute in (0, 15, 30, 45) -%}
            + bit_count(bit_or(case start_minute when {{ minute }} then read_bit else 0 end))
            {% endfor -%}
            then min(read_minutes)
    end as even_minutes,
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
