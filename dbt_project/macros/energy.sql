{# A row's part of its partition's capability. Where there is none, the parts are equal. #}
{% macro capability_share(capability_kw, partition) -%}
    coalesce(
        {{ capability_kw }} / nullif(cast(
            sum(cast({{ capability_kw }} as decimal(32, 12))) over (partition by {{ partition }})
            as double
        ), 0),
        cast(1 as double) / count(*) over (partition by {{ partition }})
    )
{%- endmacro %}

{# The share of a reduction that its hour's de-ration factor leaves. A refused factor is unknown. #}
{% macro after_deration(factors) -%}
    case when {{ factors }}.refused_by is null then 1 - coalesce({{ factors }}.deration_factor, 0) end
{%- endmacro %}

{# A filing's status if PJM pays nothing on it as it stands, though it may still be refiled. #}
{% macro unpaid_filing(status, forfeit_reason) -%}
    case
        when {{ status }} in ('denied', 'withdrawn', 'disputed') and {{ forfeit_reason }} is null
            then {{ status }}
    end
{%- endmacro %}

{# Equal for the hours of one unbroken run, and for no others of the partition. #}
{% macro run_number(hour_start_utc, partition) -%}
    {{ epoch_seconds(hour_start_utc) }} / 3600
    - dense_rank() over (partition by {{ partition }} order by {{ hour_start_utc }})
{%- endmacro %}

{#
    Shares each hour of `costs` (hour_start_utc, cost_usd, held_count) among `payers` (participant,
    hour_start_utc, basis_mwh, blocked_by). Each pays whole cents, and the cents left over go to the
    largest remainders, then by name. One blocked payer, one held credit, or doubt about the day's
    market load, leaves every share unknown. What cannot be shared stands in a row of its own, so
    that an hour's rows always add up to the credits that are known.
#}
{% macro charged_pro_rata(costs, payers) -%}
    with doubted_hours as (
        select calendar.hour_start_utc, min(doubts.rule) as rule
        from {{ costs }} as costs
        inner join {{ ref('int_calendar_hours') }} as calendar
            on costs.hour_start_utc = calendar.hour_start_utc
        inner join {{ ref('int_doubts') }} as doubts
            on {{ is_doubted_on('doubts', 'calendar.operating_date') }}
        where doubts.aspect = 'allocation'
        group by calendar.hour_start_utc
    ),

    totals as (
        select
            costs.hour_start_utc,
            costs.cost_usd,
            costs.held_count,
            {{ exact_sum('payers.basis_mwh') }} as total_mwh,
            case
                when costs.cost_usd is null then 'credits_held'
                when min(doubted_hours.rule) is not null then min(doubted_hours.rule)
                when min(payers.blocked_by) is not null then min(payers.blocked_by)
                when count(payers.basis_mwh) = 0 then 'missing_market_load'
                when max(payers.basis_mwh) = 0 then 'nobody_to_charge'
                when costs.held_count > 0 then 'credits_held'
                else 'allocated'
            end as status
        from {{ costs }} as costs
        left join {{ payers }} as payers on costs.hour_start_utc = payers.hour_start_utc
        left join doubted_hours on costs.hour_start_utc = doubted_hours.hour_start_utc
        group by costs.hour_start_utc, costs.cost_usd, costs.held_count
    ),

    exact as (
        select
            totals.*,
            payers.participant,
            payers.basis_mwh,
            abs(totals.cost_usd) * 100 as cost_cents,
            {{ comparable(
                'cast(abs(totals.cost_usd) * 100 as double) * coalesce(payers.basis_mwh, 0)'
                ~ ' / nullif(totals.total_mwh, 0)'
            ) }} as exact_cents
        from totals
        inner join {{ payers }} as payers on totals.hour_start_utc = payers.hour_start_utc
        where payers.participant <> 'unallocated'
    ),

    whole as (
        select
            *,
            floor(exact_cents) + case
                when row_number() over (
                    partition by hour_start_utc
                    order by {{ comparable('exact_cents - floor(exact_cents)') }} desc nulls last, participant asc
                ) <= cost_cents - sum(floor(exact_cents)) over (partition by hour_start_utc) then 1
                else 0
            end as charge_cents
        from exact
    ),

    charges as (
        select
            participant,
            hour_start_utc,
            status,
            basis_mwh,
            case status
                when 'allocated' then {{ cents('sign(cost_usd) * charge_cents / 100') }}
                when 'nobody_to_charge' then 0
            end as charge_usd,
            held_count
        from whole
        union all
        -- A participant that is only in a refused file.
        select distinct
            doubts.held_id, totals.hour_start_utc, totals.status, null, null, totals.held_count
        from totals
        inner join {{ ref('int_calendar_hours') }} as calendar
            on totals.hour_start_utc = calendar.hour_start_utc
        inner join {{ ref('int_doubts') }} as doubts
            on {{ is_doubted_on('doubts', 'calendar.operating_date') }}
        anti join {{ payers }} as payers
            on doubts.held_id = payers.participant and totals.hour_start_utc = payers.hour_start_utc
        where doubts.held_kind = 'participant' and doubts.held_id <> 'unallocated'
        union all
        select 'unallocated', hour_start_utc, status, null, cost_usd, held_count
        from totals
        where status <> 'allocated'
    )

    select
        charges.participant,
        charges.hour_start_utc,
        calendar.operating_date,
        calendar.hour_ending,
        charges.status,
        charges.basis_mwh,
        cast(charges.charge_usd as decimal(18, 2)) as charge_usd,
        cast(charges.held_count as int) as held_count
    from charges
    inner join {{ ref('int_calendar_hours') }} as calendar
        on charges.hour_start_utc = calendar.hour_start_utc
{%- endmacro %}
