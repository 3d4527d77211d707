-- Limited, Extended Summer and Annual, through 2019/2020.
-- Charges on shortfall UCAP, which is at most the UCAP committed, with W the weighted clearing
-- price. For each day of the year, an event costs W x min(1 / events, 0.5) in Limited DR's hours
-- and W / 52 outside them, up to the year's revenue; a failed test costs W + max(0.2 W, $20).
-- Events use up that limit in the order in which they happened. (All assumptions.)
-- A charge is worked out as loaded, and at its least and its most, and is held if those two differ.
-- It is least if every call in doubt adds to the number of events, and earlier ones cost their
-- most.

{% set same_year = 'partition by provider, zone, product, delivery_year' %}
{% set bounds = {'': '', 'least_': 'most_', 'most_': 'least_'} %}

with shortfalls as (
    select
        shortfalls.*,
        commitments.provider is not null as is_committed,
        commitments.refused_by,
        commitments.rule_set,
        commitments.ucap_factor,
        commitments.weighted_usd_per_mw_day,
        {{ days_between('commitments.first_date', 'commitments.last_date') }} + 1 as year_days,
        {% for bound in bounds %}
        case
            when {{ 'shortfalls.' ~ bound }}shortfall_mw = 0 then 0
            {% if bound == 'most_' %}
            when shortfalls.most_shortfall_mw is null then commitments.committed_ucap_mw
            {% endif %}
            else {{ lesser(
                'shortfalls.' ~ bound ~ 'shortfall_mw * commitments.ucap_factor',
                'commitments.committed_ucap_mw'
            ) }}
        end as {{ bound }}ucap_mw,
        {% endfor %}
        case when not shortfalls.is_test then
                ({{ days_between('commitments.first_date', 'commitments.last_date') }} + 1)
                * {{ cents('commitments.committed_ucap_mw * commitments.weighted_usd_per_mw_day') }}
        end as limit_usd,
        {{ deficiency_rate('commitments.weighted_usd_per_mw_day') }} as test_usd_per_mw_day,
        limits.on_peak_share_cap,
        limits.off_peak_divisor
    from {{ ref('int_capacity_shortfalls') }} as shortfalls
    cross join {{ ref('capacity_limits') }} as limits
    left join {{ ref('int_capacity_commitments') }} as commitments
        on
            {{ same_resource('shortfalls', 'commitments') }}
            and shortfalls.delivery_year = commitments.delivery_year
),

counted as (
    select
        *,
        {% for bound, counts in [
            ('', 'is_on_peak'),
            ('least_', 'is_on_peak and not is_call_doubted'),
            ('most_', '(is_on_peak or is_call_doubted)'),
        ] %}
        greatest(count(case when {{ counts }} and not is_test then 1 end) over ({{ same_year }}), 1)
            as {{ bound }}event_count,
        {% endfor %}
        min(case when is_call_doubted and not is_test then doubt end) over ({{ same_year }})
            as count_doubt
    from shortfalls
),

rated as (
    select
        {% for bound, opposite in bounds.items() %}
        case
            when is_test then test_usd_per_mw_day
            when is_on_peak{{ ' or is_call_doubted' if bound == 'most_' }}
                then
                    weighted_usd_per_mw_day
                    * least(1 / {{ opposite }}event_count, on_peak_share_cap)
            else weighted_usd_per_mw_day / off_peak_divisor
        end as {{ bound }}rate,
        {% endfor %}
        *
    from counted
),

uncapped as (
    select
        {% for bound in bounds %}
        case
            when not is_committed or refused_by is not null then null
            when {{ bound }}ucap_mw = 0 then 0
            else year_days * {{ cents(bound ~ 'ucap_mw * ' ~ bound ~ 'rate') }}
        end as {{ bound }}uncapped_usd,
        {% endfor %}
        *
    from rated
),

running as (
    select
        {% for bound in bounds %}
        coalesce(sum({{ bound }}uncapped_usd) over earlier, 0) as {{ bound }}earlier_usd,
        {% endfor %}
        *
    from uncapped
    window earlier as (
        {{ same_year }}, is_test order by start_utc, event_id
        rows between unbounded preceding and 1 preceding
    )
),

capped as (
    select
        {% for bound, opposite in bounds.items() %}
        case
            when is_test or {{ bound }}uncapped_usd = 0 then {{ bound }}uncapped_usd
            else {{ lesser(
                bound ~ 'uncapped_usd', not_below('limit_usd - ' ~ opposite ~ 'earlier_usd')
            ) }}
        end as {{ bound }}charge_usd,
        {% endfor %}
        *
    from running
)

{% set is_known = 'least_charge_usd = most_charge_usd' %}
{% set is_measured = is_settled('least_shortfall_mw', 'most_shortfall_mw') %}
select
    {{ resource() }},
    event_id,
    case when is_test then 'capacity_test_charge' else 'capacity_event_charge' end as item,
    operating_date,
    delivery_year,
    rule_set,
    case
        when not is_committed then 'no_commitment'
        when {{ is_known }} then 'estimated'
        when refused_by is not null then refused_by
        when not {{ is_measured }} then coalesce(doubt, compliance_status)
        when weighted_usd_per_mw_day is null then 'missing_price'
        when most_charge_usd is null then 'missing_parameters'
        when least_rate < most_rate then count_doubt
        else 'earlier_event_held'
    end as status,
    compliance_status,
    case when {{ is_measured }} then most_shortfall_mw end as shortfall_mw,
    case when {{ is_measured }} then most_ucap_mw end as shortfall_ucap_mw,
    case when {{ is_measured }} then most_shortfall_mwh end as shortfall_mwh,
    case when least_rate = most_rate then most_rate end as rate_usd_per_mw_day,
    cast(case
        when {{ is_known }} and least_uncapped_usd = most_uncapped_usd then most_uncapped_usd
    end as decimal(18, 2)) as uncapped_usd,
    cast(limit_usd as decimal(18, 2)) as limit_usd,
    cast(case when {{ is_known }} then most_charge_usd end as decimal(18, 2)) as charge_usd,
    cast(year_days as int) as day_count,
    weighted_usd_per_mw_day,
    ucap_factor,
    cast(case when is_on_peak and not is_test and least_event_count = most_event_count
            then event_count
    end as int) as on_peak_event_count,
    cast(case
        when not is_test and least_earlier_usd = most_earlier_usd then most_earlier_usd
    end as decimal(18, 2)) as earlier_usd,
    cast(case when {{ is_known }} then most_charge_usd else charge_usd end as decimal(18, 2))
        as provisional_usd
from capped
