{{ by_day('utc_day') }}

-- A plain day needs no merging. Its readings are of consumption and equally long, and each hour's
-- come from one load. None is repeated, suspect, or of one meter among several.

with sums as (
    select
        location_id,
        count(*) > 1 or bool_or(is_export_meter) as has_several
    from {{ ref('stg_meters') }}
    group by location_id
),

totals as (
    select
        days.location_id,
        days.utc_day,
        count(days.even_minutes) = count(*)
        and min(days.even_minutes) = max(days.even_minutes)
        and sum(bit_count(days.hour_bits)) = bit_count(bit_or(days.hour_bits)) as is_even,
        bool_or(days.has_marks) as has_marks,
        bool_or(days.meter_id is not null) as has_meters,
        min(days.load_id) as first_load_id,
        max(days.load_id) as last_load_id
    from {{ ref('stg_meter_load_days') }} as days
    where days.reading_count > 0
    group by days.location_id, days.utc_day
),

judged as (
    select
        totals.*,
        coalesce(totals.has_meters and sums.has_several, false) as is_summed,
        far_days.range_kw
    from totals
    left join sums on totals.location_id = sums.location_id
    left join {{ ref('stg_meter_far_days') }} as far_days
        on totals.location_id = far_days.location_id and totals.utc_day = far_days.utc_day
)

select
    location_id,
    utc_day,
    is_even and not (has_marks or is_summed) and range_kw is null as is_plain,
    has_marks or range_kw is not null as is_suspect,
    range_kw,
    first_load_id,
    last_load_id
from judged
