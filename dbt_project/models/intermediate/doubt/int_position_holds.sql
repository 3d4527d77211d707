-- The daily amounts that a doubt about what is registered, or about parameters, could change.
--   deficiency  The charge for too little registered, on days that would be short without the
--               doubted locations. A final FPR or ELCC is taken to be at most `factor_margin`
--               under the one used. (An assumption.)
--   credit      The PRD credit. It needs its parameters and, from 2022/2023, a sound registration.
--   shares      No amount, but each site's part of the credit.

with doubts as (
    select * from {{ ref('int_capacity_doubts') }}
    where items in ('backing', 'prices', 'factor')
),

doubted_stays as (
    select distinct
        'capacity' as area,
        {{ resource('backers') }},
        backers.registration_id,
        backers.location_id,
        greatest(backers.start_date, doubts.start_date) as start_date,
        least(backers.end_date, doubts.end_date) as end_date,
        backers.ucap_kw as summer_kw,
        backers.winter_ucap_kw as winter_kw
    from {{ ref('int_capacity_backers') }} as backers
    inner join doubts
        on
            backers.registration_id = doubts.registration_id
            and backers.location_id = doubts.location_id
    union all
    select distinct
        'prd' as area,
        spans.provider,
        spans.zone,
        'prd' as product,
        cast(null as string) as registration_id,
        spans.location_id,
        greatest(spans.start_date, doubts.start_date) as start_date,
        least(spans.end_date, doubts.end_date) as end_date,
        spans.nominal_kw as summer_kw,
        spans.nominal_kw as winter_kw
    from {{ ref('int_prd_registration_spans') }} as spans
    inner join doubts on spans.provider = doubts.provider and spans.location_id = doubts.location_id
    where doubts.area = 'prd' and spans.is_counted
),

-- Locations with the same dates are added up before they are spread over days.
doubted_runs as (
    select
        {{ resource() }},
        start_date,
        end_date,
        count(*) as location_count,
        coalesce({{ exact_sum('summer_kw') }}, 0) / 1000 as summer_mw,
        coalesce({{ exact_sum('winter_kw') }}, 0) / 1000 as winter_mw
    from doubted_stays
    group by {{ resource() }}, start_date, end_date
),

days as (
    select
        'capacity' as area,
        {{ resource('owed') }},
        owed.operating_date,
        owed.pool_ucap_mw as committed_mw,
        coalesce(registered.summer_ucap_mw, 0) as summer_mw,
        registered.winter_ucap_mw as winter_mw,
        cast(null as bigint) as credited_count
    from {{ ref('int_capacity_commitment_days') }} as owed
    left join {{ ref('int_capacity_registered_days') }} as registered
        on {{ same_resource_day('owed', 'registered') }}
    union all
    select
        'prd' as area,
        provider,
        zone,
        'prd' as product,
        operating_date,
        bra_mw + third_ia_mw + frr_mw as committed_mw,
        registered_mw as summer_mw,
        cast(null as double) as winter_mw,
        case when is_credit_by_registration then registered_count end as credited_count
    from {{ ref('int_prd_commitment_days') }}
),

-- Outside winter there is no winter sum, and `least` passes over its absence.
sums as (
    select
        days.area,
        {{ resource('days') }},
        days.operating_date,
        days.committed_mw,
        least(days.summer_mw, days.winter_mw) as registered_mw,
        greatest(least(
            days.summer_mw - coalesce({{ exact_sum('runs.summer_mw') }}, 0),
            days.winter_mw - coalesce({{ exact_sum('runs.winter_mw') }}, 0)
        ), 0) as sound_mw,
        days.credited_count - coalesce(sum(runs.location_count), 0) as sound_count
    from days
    left join doubted_runs as runs
        on
            {{ same_resource('days', 'runs') }}
            and {{ is_doubted_on('runs', 'days.operating_date') }}
    group by
        days.area, {{ resource('days') }}, days.operating_date, days.committed_mw, days.summer_mw,
        days.winter_mw, days.credited_count
),

{% set is_short = comparable('committed_mw - registered_mw') ~ ' > 0' %}
open_days as (
    {% for doubted, held, condition in [
        ('backing', 'deficiency', comparable('committed_mw - sound_mw') ~ ' > 0'),
        ('backing', 'credit', 'sound_count <= 0'),
        ('backing', 'shares', 'true'),
        ('prices', 'deficiency', is_short),
        ('prices', 'credit', 'true'),
        ('factor', 'credit', "area = 'prd'"),
        ('factor', 'deficiency', "case when area = 'prd' then " ~ is_short
            ~ ' else registered_mw > 0 and committed_mw > registered_mw * (1 - factor_margin) end'),
    ] %}
    {{ 'union distinct' if not loop.first }}
    select
        '{{ doubted }}' as doubted_items,
        '{{ held }}' as items,
        sums.area,
        sums.provider,
        sums.zone,
        sums.operating_date
    from sums
    cross join {{ ref('capacity_limits') }}
    where {{ condition }}
    {% endfor %}
),

numbered as (
    select
        *,
        {{ days_between("cast('2000-01-01' as date)", 'operating_date') }} - row_number() over (
            partition by doubted_items, items, area, provider, zone order by operating_date
        ) as run_number
    from open_days
),

open_runs as (
    select
        doubted_items,
        items,
        area,
        provider,
        zone,
        min(operating_date) as start_date,
        max(operating_date) as end_date
    from numbered
    group by doubted_items, items, area, provider, zone, run_number
)

select distinct
    runs.area,
    runs.items,
    runs.provider,
    runs.zone,
    greatest(runs.start_date, doubts.start_date) as start_date,
    least(runs.end_date, doubts.end_date) as end_date,
    {{ doubt_source('doubts') }}
from open_runs as runs
inner join doubts
    on
        runs.doubted_items = doubts.items
        and runs.area = doubts.area
        and runs.provider = coalesce(doubts.provider, runs.provider)
        and runs.zone = coalesce(doubts.zone, runs.zone)
        and runs.start_date <= doubts.end_date
        and runs.end_date >= doubts.start_date
