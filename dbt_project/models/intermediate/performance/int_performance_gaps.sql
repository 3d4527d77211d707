-- A resource's expected less actual MW in each interval (Manual 18, 8.6 and 3A.6.2A). A pool is
-- expected to deliver that day's commitment in nominated MW, x the nominated value of its measured
-- registrations / that of all in force. (The share is an assumption.) That is not prorated for a
-- part hour. An interval that is no PAI is here only if it may be one, or if a non-curtailment rate
-- is given. The gap is given as loaded, and as the least and the most that it can be; a null bound
-- is none. A registration that may not have been measured may add nothing. Where what is expected
-- is in doubt, the gap is at most the whole commitment less what was surely delivered (`sound_mw`).
-- Only the excess of registrations with winter data earns a bonus (4.3.5): `bonus_share` is theirs.

{% set columns = 'program, provider, zone, operating_date, interval_start_utc, event_id, is_pai,'
    ~ ' is_sure, pai_doubt, reach_doubt, doubt, awaits, lacks, bonus_usd_per_mwh, actual_kw,'
    ~ ' least_kw, most_kw' %}
{% set same_interval = 'partition by measured.program, measured.provider, measured.zone,'
    ~ ' measured.interval_start_utc' %}
{% set bounds = {'': '', 'least_': 'most_', 'most_': 'least_'} %}

with measured as (
    select
        {{ columns }},
        registration_id as registration,
        nominated_kw,
        sure_nominated_kw,
        may_earn_bonus
    from {{ ref('int_capacity_measured_intervals') }}
    where test_id is null
    union all
    select
        {{ columns }},
        location_id as registration,
        nominal_kw as nominated_kw,
        nominal_kw as sure_nominated_kw,
        true as may_earn_bonus
    from {{ ref('int_prd_measured_intervals') }}
    union all
    select
        'capacity' as program,
        provider,
        zone,
        operating_date,
        interval_start_utc,
        event_id,
        is_pai,
        pai_doubt is null as is_sure,
        pai_doubt,
        {% for name in ['reach_doubt', 'doubt', 'awaits', 'lacks'] %}
        cast(null as string) as {{ name }},
        {% endfor %}
        bonus_usd_per_mwh,
        {% for name in ['actual_kw', 'least_kw', 'most_kw'] %}
        cast(0 as double) as {{ name }},
        {% endfor %}
        cast(null as string) as registration,
        cast(0 as double) as nominated_kw,
        cast(0 as double) as sure_nominated_kw,
        false as may_earn_bonus
    from {{ ref('int_unregistered_intervals') }}
),

pools as (
    select distinct
        program,
        provider,
        zone,
        operating_date,
        pool_mw,
        in_force_kw
    from {{ ref('int_performance_terms') }}
),

-- Where a PAI covers only some of those dispatched, the others take no part.
{% set is_assessed = '(measured.program = \'prd\' or measured.is_pai'
    ~ ' or measured.pai_doubt is not null)' %}
expected as (
    select
        measured.*,
        {{ is_assessed }} as is_assessed,
        {% for name in ['', 'sure_'] %}
        1000 * pools.pool_mw * coalesce(
            measured.{{ name ~ 'nominated_kw' }} / nullif(pools.in_force_kw, 0),
            1 / count(*) over ({{ same_interval }})
        ) as {{ name }}expected_kw,
        {% endfor %}
        measured.is_sure and doubted.registration is null as is_sound
    from measured
    inner join pools
        on {{ same_pool('measured', 'pools') }} and measured.operating_date = pools.operating_date
    left join {{ ref('int_doubted_deliveries') }} as doubted
        on
            {{ same_pool('measured', 'doubted') }}
            and measured.registration = doubted.registration
            and measured.operating_date = doubted.operating_date
    qualify {{ is_assessed }} = bool_or({{ is_assessed }}) over ({{ same_interval }})
),

registrations as (
    select
        *,
        expected_kw - actual_kw as gap_kw,
        case
            when is_sure then sure_expected_kw - most_kw
            else {{ lesser('expected_kw - most_kw', 0) }}
        end as least_gap_kw,
        case
            when is_sure then expected_kw - least_kw
            else {{ not_below('expected_kw - least_kw') }}
        end as most_gap_kw
    from expected
),

intervals as (
    select
        program,
        provider,
        zone,
        operating_date,
        interval_start_utc,
        is_assessed,
        {% for name in ['event_id', 'pai_doubt', 'reach_doubt', 'doubt', 'awaits', 'lacks'] %}
        min({{ name }}) as {{ name }},
        {% endfor %}
        max(bonus_usd_per_mwh) as bonus_usd_per_mwh,
        bool_or(may_earn_bonus) as may_earn_bonus,
        {% for bound, opposite in bounds.items() %}
        {{ total_if_whole(bound ~ 'gap_kw') }} / 1000 as {{ bound }}gap_mw,
        {% set excess = 'greatest(-' ~ opposite ~ 'gap_kw, 0)' %}
        {{ exact_sum('case when may_earn_bonus then ' ~ excess ~ ' else 0 end') }}
        / nullif({{ exact_sum(excess) }}, 0) as {{ bound }}bonus_share,
        {% endfor %}
        {{ exact_sum('expected_kw') }} / 1000 as expected_mw,
        {{ exact_sum('actual_kw') }} / 1000 as actual_mw,
        {{ exact_sum('case when is_sure then least_kw else 0 end') }} / 1000 as least_mw,
        {{ exact_sum('case when is_sound then least_kw else 0 end') }} / 1000 as sound_mw
    from registrations
    group by program, provider, zone, operating_date, interval_start_utc, is_assessed
)

{% set input_doubt = 'coalesce(terms.input_doubt, terms.call_doubt)' %}
select
    intervals.program,
    {{ resource('terms') }},
    terms.delivery_year,
    intervals.operating_date,
    intervals.interval_start_utc,
    intervals.event_id,
    intervals.is_assessed,
    coalesce(terms.pool_held_by, {{ input_doubt }}, intervals.doubt) as delivery_doubt,
    coalesce(terms.pool_held_by, {{ input_doubt }}, intervals.reach_doubt) as expected_doubt,
    intervals.pai_doubt,
    terms.net_call_doubt,
    coalesce(terms.pool_held_by, intervals.awaits) is not null as is_awaited,
    intervals.lacks,
    terms.committed_mw,
    terms.pool_share * intervals.expected_mw as expected_mw,
    terms.pool_share * intervals.actual_mw as actual_mw,
    case when terms.pool_held_by is null then terms.pool_share * intervals.gap_mw end as gap_mw,
    case
        when coalesce(terms.pool_held_by, {{ input_doubt }}) is null
            then terms.pool_share * intervals.least_gap_mw
    end as least_gap_mw,
    case
        when terms.is_commitment_doubted then null
        when terms.call_doubt is not null then terms.committed_mw
        when terms.input_doubt is not null
            then
                terms.committed_mw / {{ least_factor_share('terms') }}
                - terms.pool_share * intervals.sound_mw
        when terms.pool_held_by is not null
            then terms.committed_mw - terms.pool_share * intervals.least_mw
        else terms.pool_share * intervals.most_gap_mw
    end as most_gap_mw,
    coalesce(intervals.bonus_share, 0) as bonus_share,
    coalesce(intervals.least_bonus_share, 0) as least_bonus_share,
    case
        when
            coalesce(terms.pool_held_by, {{ input_doubt }}) is null
            and intervals.least_gap_mw is not null
            then coalesce(intervals.most_bonus_share, 0)
        when intervals.may_earn_bonus or terms.input_doubt is not null then 1
        else 0
    end as most_bonus_share,
    case
        when intervals.is_assessed then terms.non_performance_usd_per_mwh
        else terms.non_curtailment_usd_per_mwh
    end as rate_usd_per_mwh,
    intervals.bonus_usd_per_mwh
from intervals
inner join {{ ref('int_performance_terms') }} as terms
    on {{ same_pool('intervals', 'terms') }} and intervals.operating_date = terms.operating_date
cross join {{ ref('capacity_limits') }} as limits
where intervals.is_assessed or terms.non_curtailment_usd_per_mwh is not null
