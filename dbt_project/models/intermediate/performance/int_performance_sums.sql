-- Each event's charge before any limit, and its bonus, by resource and day, as the least and the
-- most that they can be. A call in which nothing was assessed costs nothing, and one that is in
-- doubt may cost a full failure in every interval of its days. Each sum has a second row,
-- `is_provisional`, in which every doubt is accepted and every interval in doubt is a PAI.

{% set no_limit = 'cast(1e12 as decimal(18, 2))' %}
{% set key = ['program', 'provider', 'zone', 'product', 'event_id', 'operating_date'] %}

with charged as (
    select
        {{ key | join(', ') }},
        min(interval_start_utc) as start_utc,
        min(case when not (is_shortfall_known and is_bonus_known) then doubt end) as doubt,
        min(net_pai_doubt) as pai_doubt,
        min(lacks) as lacks,
        count(*) as interval_count,
        case when bool_and(is_shortfall_known) then {{ exact_sum('least_shortfall_mw') }} / 12 end
            as shortfall_mwh,
        bool_and(is_bonus_known) as is_bonus_known,
        {% for name, is_known in [
            ('uncapped', 'is_shortfall_known'), ('bonus', 'is_bonus_known')
        ] %}
        coalesce(sum(least_{{ name }}_usd), 0) as least_{{ name }}_usd,
        {{ whole_sum('most_' ~ name ~ '_usd') }} as most_{{ name }}_usd,
        {{ whole_sum(
            'case when ' ~ is_known ~ ' then most_' ~ name ~ '_usd'
            ~ ' when not is_net_awaited then ' ~ name ~ '_usd end'
        ) }} as loaded_{{ name }}_usd,
        {% endfor %}
        bool_or(coalesce(most_bonus_mw > 0, true)) as has_bonus
    from {{ ref('int_performance_shortfalls') }}
    group by {{ key | join(', ') }}
),

called as (
    select
        sites.program,
        sites.provider,
        sites.zone,
        hours.event_id,
        min(hours.operating_date) as operating_date,
        cast(null as string) as rule,
        0 as day_count
    from {{ ref('int_capacity_event_hours') }} as hours
    inner join {{ ref('int_performance_sites') }} as sites
        on
            hours.subject_id = sites.subject_id
            and hours.location_id = sites.location_id
            and hours.operating_date between sites.start_date and sites.end_date
    where hours.kind <> 'test'
    group by sites.program, sites.provider, sites.zone, hours.event_id
    union all
    select
        program,
        provider,
        zone,
        event_id,
        start_date as operating_date,
        rule,
        {{ days_between('start_date', 'end_date') }} + 1 as day_count
    from {{ ref('int_doubtful_calls') }}
    where kind <> 'test'
),

assessed_days as (
    select distinct
        whole_zone,
        operating_date
    from {{ ref('int_assessment_intervals') }}
),

owed as (
    select
        terms.program,
        {{ resource('terms') }},
        called.event_id,
        called.operating_date,
        min(called.rule) as call_doubt,
        bool_or(called.rule is null) as is_loaded,
        greatest(max(called.day_count), 1) as day_count,
        -- What a doubtful input says may be why nothing was measured in a PAI.
        min(case when assessed_days.whole_zone is not null then terms.input_doubt end)
            as input_doubt
    from called
    inner join {{ ref('int_performance_terms') }} as terms
        on {{ same_pool('called', 'terms') }} and called.operating_date = terms.operating_date
    left join assessed_days
        on
            terms.whole_zone = assessed_days.whole_zone
            and terms.operating_date = assessed_days.operating_date
    cross join {{ source('run', 'as_of') }} as run
    where called.operating_date <= run.as_of_date
    group by all
),

united as (
    select
        {% for name in key %}
        coalesce(charged.{{ name }}, owed.{{ name }}) as {{ name }},
        {% endfor %}
        charged.start_utc,
        coalesce(owed.call_doubt, case when charged.event_id is null then owed.input_doubt end)
            as call_doubt,
        owed.day_count,
        charged.doubt,
        charged.pai_doubt,
        charged.lacks,
        coalesce(charged.interval_count, 0) as interval_count,
        coalesce(charged.has_bonus, false) as has_bonus,
        coalesce(charged.is_bonus_known, true) as is_bonus_known,
        {% for name in ['loaded_uncapped_usd', 'loaded_bonus_usd'] %}
        case
            when charged.event_id is not null then charged.{{ name }}
            when owed.is_loaded then 0
        end as {{ name }},
        {% endfor %}
    {% for name in [
        'shortfall_mwh', 'least_uncapped_usd', 'most_uncapped_usd',
        'least_bonus_usd', 'most_bonus_usd'
    ] %}
    case
        when charged.event_id is null then 0 else charged.{{ name }}
    end as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
    from charged
    full join owed
        on {{ same_resource_day('charged', 'owed') }} and charged.event_id = owed.event_id
),

bounded as (
    select
        united.*,
        terms.delivery_year,
        terms.is_commitment_doubted,
        {{ cents('terms.stop_loss_usd') }} as limit_usd,
        case
            when united.call_doubt is null then united.most_uncapped_usd
            when not terms.is_commitment_doubted then 25 * 12 * united.day_count * {{ cents(
                interval_charge('terms.committed_mw', 'terms.non_performance_usd_per_mwh')
            ) }}
        end as worst_usd
    from united
    inner join {{ ref('int_performance_terms') }} as terms
        on {{ same_resource_day('united', 'terms') }}
)

{% for is_provisional in ['false', 'true'] %}
{{ 'union all' if not loop.first }}
select
    {{ is_provisional }} as is_provisional,
    {{ key | join(', ') }},
    delivery_year,
    start_utc,
    coalesce(call_doubt, doubt) as doubt,
    pai_doubt,
    lacks,
    interval_count,
    case when call_doubt is null then shortfall_mwh end as shortfall_mwh,
    limit_usd,
    {% for bound, usd, unknown in [
        ('least', 'least_uncapped_usd', 0), ('most', 'worst_usd', no_limit)
    ] %}
    cast(coalesce(
        case when {{ is_provisional }} then loaded_uncapped_usd end, {{ usd }}, {{ unknown }}
    ) as decimal(18, 2)) as {{ bound }}_usd,
    coalesce(
        case when {{ is_provisional }} or not is_commitment_doubted then limit_usd end,
        {{ unknown }}
    ) as {{ bound }}_limit_usd,
    {% endfor %}
    has_bonus or call_doubt is not null as has_bonus,
    is_bonus_known and call_doubt is null as is_bonus_known,
    case
        when {{ is_provisional }} then loaded_bonus_usd
        when call_doubt is null and least_bonus_usd = most_bonus_usd then most_bonus_usd
    end as bonus_usd
from bounded
{% endfor %}
