-- Doubts about what one location delivered: its readings, comparison loads and signals, and the
-- baseline, day or generator that it is compared with. They hold an amount only if it comes out
-- differently with that location at zero and at its cap.

select
    doubts.held_id as location_id,
    doubts.start_date,
    doubts.end_date,
    doubts.prd_items is not null as reaches_prd,
    {{ doubt_source('doubts') }}
from {{ ref('int_doubts') }} as doubts
where doubts.held_kind = 'location' and doubts.capacity_items = 'performance'
union all
select
    sites.location_id,
    sites.start_date,
    sites.end_date,
    false as reaches_prd,
    {{ doubt_source('sites') }}
from {{ ref('int_doubted_sites') }} as sites
where sites.feed = 'dlc_signals' and sites.held_kind = 'registration'
union all
select
    measured.location_id,
    baselines.operating_date as start_date,
    baselines.operating_date as end_date,
    false as reaches_prd,
    {{ doubt_source('baselines') }}
from {{ ref('int_baseline_holds') }} as baselines
inner join {{ ref('int_baseline_01_locations') }} as measured
    on baselines.subject_id = measured.subject_id
where baselines.purpose = 'capacity'
union all
select
    nominated.location_id,
    nominated.start_date,
    nominated.end_date,
    false as reaches_prd,
    {{ doubt_source('nominated') }}
from {{ ref('int_nomination_holds') }} as nominated
where nominated.items = 'performance'
