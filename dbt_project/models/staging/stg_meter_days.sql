{% set days = patched_by_day('staging.stg_meter_day_versions', 'utc_day') %}

-- A plain day needs no merging. Its readings are of consumption and equally long, and each hour's
-- come from one load. None is repeated, suspect, or of one meter among several. A day's version
-- changes with the loads that it is in, their order and names, and what its readings are judged by.

with sums as (
    select
        location_id,
        {{ summed(version_of([
            'meter_id', 'is_export', 'is_export_meter', 'owes_from_utc', 'owes_until_utc'
        ])) }} as version,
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
        max(days.load_id) as last_load_id,
        {{ summed(version_of(['loads.load_id', 'loads.precedence', 'loads.file'])) }} as version
    from {{ on_days(ref('stg_meter_load_days'), days, 'utc_day') }} as days
    inner join {{ ref('stg_meter_loads') }} as loads on days.load_id = loads.load_id
    where days.reading_count > 0
    group by days.location_id, days.utc_day
),

judged as (
    select
        totals.*,
        coalesce(totals.has_meters and sums.has_several, false) as is_summed,
        case when totals.has_meters then sums.version else 0 end as meters_version,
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
    last_load_id,
    version + meters_version
    + case when range_kw is null then 0 else {{ version_of(['range_kw']) }} end as version
from judged
