-- A registration delivers the sum of what its locations do, capped at their PLC in summer, and at
-- winter peak load x the weather factor otherwise (Manual 18, 8.6). `least_kw` and `most_kw` take a
-- location whose evidence is awaited or in doubt at zero and at its cap. A location is *surely*
-- measured unless it is not known whether the call reached it, or whether the interval was a PAI.

with evidence as (
    select
        registration_id,
        location_id,
        hour_start_utc,
        min(doubt) as doubt,
        min(awaits) as awaits,
        min(awaits_as_test) as awaits_as_test
    from {{ ref('int_capacity_evidence') }}
    group by registration_id, location_id, hour_start_utc
),

unsure_days as (
    select distinct
        held_id as registration_id,
        rule,
        start_date as operating_date
    from {{ ref('int_doubts') }}
    where rule = 'call_reach_unknown'
),

locations as (
    select
        intervals.*,
        evidence.doubt as evidence_doubt,
        case
            when intervals.lacks is null then null
            when intervals.test_id is null then evidence.awaits
            else evidence.awaits_as_test
        end as awaits,
        case
            when
                not intervals.is_surely_called
                or intervals.fewest_intervals < intervals.interval_count
                then unsure_days.rule
        end as reach_doubt,
        intervals.pai_doubt is null and (intervals.is_surely_called or unsure_days.rule is null)
            as is_sure,
        case
            when unsure_days.rule is null then 1
            else intervals.interval_count / intervals.fewest_intervals
        end as most_scale
    from {{ ref('int_capacity_location_intervals') }} as intervals
    left join evidence
        on
            intervals.registration_id = evidence.registration_id
            and intervals.location_id = evidence.location_id
            and intervals.hour_start_utc = evidence.hour_start_utc
    left join unsure_days
        on
            intervals.registration_id = unsure_days.registration_id
            and intervals.operating_date = unsure_days.operating_date
),

bounded as (
    select
        *,
        case when evidence_doubt is null then actual_kw else 0 end as low_kw,
        most_scale
        * case when coalesce(evidence_doubt, awaits) is null then actual_kw else most_kw end
            as high_kw
    from locations
)

{% set cap = sum_kwh('cap_kw') %}
select
    'capacity' as program,
    provider,
    zone,
    registration_id,
    delivery_year,
    operating_date,
    interval_start_utc,
    test_id,
    min(product) as product,
    bool_or(is_pai) as is_pai,
    bool_or(is_sure) as is_sure,
    min(pai_doubt) as pai_doubt,
    min(reach_doubt) as reach_doubt,
    coalesce(min(evidence_doubt), min(awaits)) as doubt,
    min(awaits) as awaits,
    min(event_id) as event_id,
    min(lacks) as lacks,
    max(bonus_usd_per_mwh) as bonus_usd_per_mwh,
    bool_and(has_winter_data) as may_earn_bonus,
    {{ sum_kwh('nominated_kw') }} as nominated_kw,
    {{ sum_kwh('case when is_sure then nominated_kw end') }} as sure_nominated_kw,
    {{ sum_kwh('load_kw') }} as five_minute_load_kw,
    {{ sum_kwh('reduction_kw') }} as hour_reduction_kw,
    case
        when count(load_kw) = 0 and min(interval_count) = max(interval_count)
            then min(interval_count)
    end as spread_over,
    {{ cap }} as cap_kw,
    least({{ sum_kwh('actual_kw') }}, {{ cap }}) as actual_kw,
    coalesce(
        least(
            {{ sum_kwh('case when is_sure then low_kw end') }},
            {{ sum_kwh('case when is_sure then cap_kw end') }}
        ),
        least({{ sum_kwh('low_kw') }}, {{ cap }})
    ) as least_kw,
    case when count(high_kw) = count(*) then least({{ sum_kwh('high_kw') }}, {{ cap }}) end
        as most_kw
from bounded
group by provider, zone, registration_id, delivery_year, operating_date, interval_start_utc, test_id
