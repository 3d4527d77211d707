{# The columns that name a resource: a provider's commitment to a product in a zone or sub-zone. #}
{% macro resource(alias=none) -%}
    {% for column in ['provider', 'zone', 'product'] %}{{ alias ~ '.' if alias }}{{ column }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}

{% macro same_resource(one, other) -%}
    {{ one }}.provider = {{ other }}.provider and {{ one }}.zone = {{ other }}.zone and {{ one }}.product = {{ other }}.product
{%- endmacro %}

{% macro same_resource_day(one, other) -%}
    {{ same_resource(one, other) }} and {{ one }}.operating_date = {{ other }}.operating_date
{%- endmacro %}

{# A provider's registrations of both products in a zone are one pool. PRD's are another. #}
{% macro same_pool(one, other) -%}
    {{ one }}.program = {{ other }}.program and {{ one }}.provider = {{ other }}.provider and {{ one }}.zone = {{ other }}.zone
{%- endmacro %}

{# Whether a row of int_resource_holds reaches a pool's day. #}
{% macro holds_pool_day(holds, days) -%}
    {{ holds }}.program = {{ days }}.program
    and coalesce({{ holds }}.provider, {{ days }}.provider) = {{ days }}.provider
    and coalesce({{ holds }}.zone, {{ days }}.zone) = {{ days }}.zone
    and {{ is_doubted_on(holds, days ~ '.operating_date') }}
{%- endmacro %}

{#
    Which of an hour's twelve five-minute intervals lie wholly between two times within it: one bit
    for each, the first interval lowest. `bit_or` unites calls, and `bit_count` counts intervals.
#}
{% macro interval_bits(hour_start, from, until) -%}
    greatest(
        {{ bit_at('cast(floor(' ~ minutes_between(hour_start, until) ~ ' / 5) as int)') }}
        - {{ bit_at('cast(ceil(' ~ minutes_between(hour_start, from) ~ ' / 5) as int)') }},
        0
    )
{%- endmacro %}

{% macro has_interval(bits, number) -%}
    (({{ bits }} & {{ bit_at(number) }}) > 0)
{%- endmacro %}

{# The start of the five-minute interval that holds a time. #}
{% macro interval_of(moment) -%}
    {{ add_minutes(hour_of(moment), 'cast(floor(minute(' ~ moment ~ ') / 5) as int) * 5') }}
{%- endmacro %}

{#
    The load in each five-minute interval of the `hours` (location_id, hour_start_utc) that were read
    every five minutes or less.
#}
{% macro five_minute_loads(hours) -%}
    select
        readings.location_id,
        {{ interval_of('readings.interval_start_utc') }} as interval_start_utc,
        {{ load_kwh('12 * ' ~ sum_kwh('readings.kwh')) }} as load_kw
    from {{ ref('stg_meter_intervals') }} as readings
    semi join {{ hours }} as wanted
        on readings.location_id = wanted.location_id and readings.hour_start_utc = wanted.hour_start_utc
    where not readings.is_export
    group by all
    having max(readings.interval_minutes) <= 5 and count(readings.kwh) = count(*)
{%- endmacro %}

{# A part of a net total, in proportion to what each row adds to it; never below zero. #}
{% macro share_of_net(quantity, window) -%}
    case
        when {{ comparable('sum(' ~ quantity ~ ') over (' ~ window ~ ')') }} <= 0 or {{ quantity }} <= 0 then 0
        else {{ quantity }} * sum(cast({{ quantity }} as decimal(32, 12))) over ({{ window }})
            / nullif(cast(sum(cast(greatest({{ quantity }}, 0) as decimal(32, 12))) over ({{ window }}) as double), 0)
    end
{%- endmacro %}

{#
    The least and the most that such a part can be, where each row's quantity is known only to lie
    between two bounds. A null bound is none. `unless` is true where unknown rows may join the net.
#}
{% macro least_share(least, window, unless='false') -%}
    case
        when {{ unless }} or bool_or({{ least }} is null) over ({{ window }}) then 0
        else {{ share_of_net(least, window) }}
    end
{%- endmacro %}

{% macro most_share(most, window, unless='false') -%}
    case
        when {{ unless }} or bool_or({{ most }} is null) over ({{ window }}) then {{ not_below(comparable(most)) }}
        else {{ share_of_net(most, window) }}
    end
{%- endmacro %}

{#
    The least that the final FPR or ELCC can be, as a share of the one used. (An assumption.) PRD is
    committed in nominal MW, so its factor changes nothing that is expected. Needs `limits`.
#}
{% macro least_factor_share(rows) -%}
    case
        when {{ rows }}.is_factor_doubted and {{ rows }}.program = 'capacity' then 1 - limits.factor_margin
        else 1
    end
{%- endmacro %}

{# Whether two bounds leave one value. #}
{% macro is_settled(least, most) -%}
    coalesce({{ comparable(least ~ ' - ' ~ most) }} = 0, false)
{%- endmacro %}

{% macro reserve_place(reserve_area) -%}
    case when {{ reserve_area }} = 'RTO' then 'outside' when {{ reserve_area }} <> 'RTO' then 'inside' else 'unknown' end
{%- endmacro %}

{# Matches a location, with its whole_zone, sub_zone and reserve_area, to `int_assessment_intervals`. #}
{% macro is_assessed_place(location, intervals) -%}
    {{ location }}.whole_zone = {{ intervals }}.whole_zone
    and coalesce({{ location }}.sub_zone, {{ location }}.whole_zone) = {{ intervals }}.sub_zone
    and {{ reserve_place(location ~ '.reserve_area') }} = {{ intervals }}.reserve_place
{%- endmacro %}

{# Why it is not known whether an interval was a PAI, for a call that may say that it was not. #}
{% macro pai_doubt(intervals, is_said_unassessed) -%}
    case
        when not {{ is_said_unassessed }} then {{ intervals }}.pai_doubt
        when {{ intervals }}.is_pai then 'assessment_contradicted'
        when {{ intervals }}.pai_doubt not in ('missing_assessment_intervals', 'reserve_area_not_given')
            then {{ intervals }}.pai_doubt
    end
{%- endmacro %}

{# The last day for sending PJM the data of a call (8.6) or a test (8.7). Needs `limits`. #}
{% macro data_due_date(day, is_test) -%}
    case
        when {{ is_test }}
            then {{ add_days('make_date(year(' ~ add_months(day, 7) ~ '), 5, 31)', 'limits.test_data_due_days') }}
        else {{ add_days('last_day(' ~ day ~ ')', 'limits.data_due_days') }}
    end
{%- endmacro %}

{# The events whose data a provider has sent to PJM, or may have, by a filing that is in doubt. #}
{% macro filed_events() -%}
    select provider, event_id from {{ source('raw', 'compliance_filings') }}
    union distinct
    select doubts.held_id as provider, events.event_id
    from {{ ref('int_doubts') }} as doubts
    cross join {{ ref('stg_events') }} as events
    where doubts.feed = 'compliance_filings'
{%- endmacro %}

{#
    For each location and day of some PRD `rows`: any doubt about its readings, and whether those
    that are missing count as zero, as `int_capacity_evidence` decides it for capacity (3A.6.2A).
#}
{% macro prd_evidence(rows, event_id, is_test) -%}
    select
        wanted.location_id,
        wanted.operating_date,
        min(holds.rule) as doubt,
        bool_and(
            run.as_of_date > {{ data_due_date('wanted.operating_date', is_test) }}
            and filed.provider is null
            and unreal.location_id is null
        ) as is_overdue
    from {{ rows }} as wanted
    cross join {{ ref('capacity_limits') }} as limits
    cross join {{ source('run', 'as_of') }} as run
    left join {{ ref('int_evidence_holds') }} as holds
        on
            wanted.location_id = holds.location_id
            and holds.reaches_prd
            and {{ is_doubted_on('holds', 'wanted.operating_date') }}
    left join ({{ filed_events() }}) as filed
        on wanted.provider = filed.provider and {{ event_id }} = filed.event_id
    left join (
        select distinct readings.location_id, hours.operating_date
        from {{ ref('stg_meter_unreal_readings') }} as readings
        inner join {{ ref('int_calendar_hours') }} as hours
            on readings.hour_start_utc = hours.hour_start_utc
    ) as unreal
        on wanted.location_id = unreal.location_id and wanted.operating_date = unreal.operating_date
    group by wanted.location_id, wanted.operating_date
{%- endmacro %}

{#
    Adds to `rows` the least and the most that was billed earlier in the year. What the stop-loss
    has forgiven is the most by which the charges ever passed it. A charge counts only if it is the
    `greater`, or towards the most if that is not known. The rows have bounds of charge and limit.
#}
{% macro with_billed_before(rows, order) -%}
    {% set in_order = 'partition by is_provisional, ' ~ resource() ~ ', delivery_year order by ' ~ order %}
    {% set counted = {
        'least': "case when greater = 'non_performance' then least_usd else 0 end",
        'most': "case when greater = 'deficiency' then 0 else most_usd end",
    } %}
    select
        {% for bound, usd in counted.items() %}
        {{ bound }}_total_usd - {{ usd }} - greatest(max(
            case when {{ usd }} > 0 then {{ bound }}_total_usd - {{ bound }}_limit_usd end
        ) over ({{ in_order }} rows between unbounded preceding and 1 preceding), 0)
            as {{ bound }}_before_usd,
        {% endfor %}
        *
    from (
        select
            {% for bound, usd in counted.items() %}
            sum({{ usd }}) over ({{ in_order }}) as {{ bound }}_total_usd,
            {% endfor %}
            *
        from {{ rows }}
    ) as totals
{%- endmacro %}

{# Of such a row: the `least` or the `most` of its charge that the stop-loss lets through. #}
{% macro within_stop_loss(bound) -%}
    greatest(least(
        {{ bound }}_usd, {{ bound }}_limit_usd - {{ 'most' if bound == 'least' else 'least' }}_before_usd
    ), 0)
{%- endmacro %}

{# A program's non-performance charges and bonus credits, as rows of `amounts`. #}
{% macro performance_amounts(program, subject) -%}
    {% for item, sign, name, applies in [
        ('non_performance_charge', '-', 'charge', 'true'), ('bonus_credit', '', 'bonus', 'has_bonus')
    ] %}
    {{ 'union all' if not loop.first }}
    select
        provider,
        zone,
        program,
        '{{ program }}_{{ item }}' as item,
        operating_date,
        {{ subject }} as subject,
        coalesce({{ name }}_held_by, 'estimated') as status,
        cast({{ sign }}{{ name }}_usd as decimal(18, 2)) as amount_usd,
        cast({{ sign }}provisional_{{ name }}_usd as decimal(18, 2)) as provisional_usd,
        cast(null as string) as resource_id,
        event_id,
        nullif(product, 'prd') as product
    from {{ ref('int_performance_days') }}
    where program = '{{ program }}' and {{ applies }}
    {% endfor %}
{%- endmacro %}

{# Each commitment day, with what its stop-loss rests on. #}
{% macro stop_loss_days() -%}
    select
        *,
        max(committed_ucap_mw) over (
            partition by {{ resource() }}, delivery_year order by {{ month_of('operating_date') }}
        ) as highest_ucap_mw,
        count(*) over (partition by {{ resource() }}, delivery_year) as day_count
    from {{ ref('int_capacity_commitment_days') }}
{%- endmacro %}

{# Of such a day, with its parameters joined. A summer-period resource's is for its own days (8.4A). #}
{% macro stop_loss(days) -%}
    {{ days }}.highest_ucap_mw * {{ days }}.day_count
    * {{ capacity_parameter('stop_loss_usd_per_mw') }} / {{ capacity_parameter('year_days') }}
{%- endmacro %}

{# What so many MW short cost in one interval, before rounding (8.4A). #}
{% macro interval_charge(mw, rate) -%}
    {{ mw }} * {{ rate }} / 12
{%- endmacro %}

{# The part of its nominated value that a registration must show in a test (8.7). #}
{% macro tested_share(commitments, in_force) -%}
    {{ lesser(1, 'coalesce(1000 * ' ~ commitments ~ '.pool_summer_ucap_mw / ' ~ commitments
        ~ '.ucap_factor / nullif(' ~ in_force ~ '.summer_nominated_kw, 0), 1)') }}
{%- endmacro %}

{# What so many MW short in a test cost (9.1.6). Reads three more columns by their names. #}
{% macro charge_for_test(mw) -%}
    {{ cents('case when ' ~ mw ~ ' = 0 then 0 else ' ~ mw
        ~ ' * ucap_factor * rate_usd_per_mw_day * day_count end') }}
{%- endmacro %}

{#
    For each pool's day: its commitment as a share of the nominated value in force, if that is known,
    and any doubt that leaves its whole performance unknown.
#}
{% macro pool_days(program) -%}
    select
        provider,
        zone,
        operating_date,
        case when coalesce(min(pool_held_by), min(input_doubt)) is null
            then 1000 * max(pool_mw) / nullif(max(in_force_kw), 0)
        end as committed_share,
        min(call_doubt) as call_doubt,
        coalesce(min(input_doubt), min(call_doubt)) as doubt
    from {{ ref('int_performance_terms') }}
    where program = '{{ program }}'
    group by provider, zone, operating_date
{%- endmacro %}
