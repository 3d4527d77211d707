-- Each interval stands alone (Manual 18, 8.6). Expected less actual MW is netted over a provider's
-- resources under assessment. A net shortfall is shared among those that fell short, in proportion,
-- and a net excess among those that did more, as bonus MW. PRD is netted apart (3A.6.2A). The
-- charge is shortfall x rate / 12. A shortfall grows with every gap that it is netted with, so its
-- bounds come from netting all the least gaps, and all the greatest.

{% set netted = 'partition by program, provider, interval_start_utc, is_assessed' %}
{% set unless = 'net_call_doubt is not null' %}

with shared as (
    select
        *,
        coalesce(
            delivery_doubt,
            expected_doubt,
            net_call_doubt,
            min(coalesce(delivery_doubt, expected_doubt)) over ({{ netted }})
        ) as doubt,
        coalesce(pai_doubt, min(pai_doubt) over ({{ netted }})) as net_pai_doubt,
        bool_or(is_awaited) over ({{ netted }}) as is_net_awaited,
        cast(sum(cast(gap_mw as decimal(32, 12))) over ({{ netted }}) as double) as net_gap_mw,
        {{ share_of_net('gap_mw', netted) }} as shortfall_mw,
        {{ least_share('least_gap_mw', netted, unless) }} as least_shortfall_mw,
        {{ most_share('most_gap_mw', netted, unless) }} as most_shortfall_mw,
        {{ share_of_net('(-gap_mw)', netted) }} as excess_mw,
        {{ least_share('(-most_gap_mw)', netted, unless) }} as least_excess_mw,
        {{ most_share('(-least_gap_mw)', netted, unless) }} as most_excess_mw
    from {{ ref('int_performance_gaps') }}
),

bonuses as (
    select
        {% for bound in ['', 'least_', 'most_'] %}
        case
            when not is_assessed or {{ bound }}bonus_share = 0 then 0
            else {{ bound }}bonus_share * {{ bound }}excess_mw
        end as {{ bound }}bonus_mw,
        {% endfor %}
        *
    from shared
)

select
    {% for bound in ['', 'least_', 'most_'] %}
    {% for name, mw, rate in [
        ('uncapped', 'shortfall_mw', 'rate_usd_per_mwh'),
        ('bonus', 'bonus_mw', 'bonus_usd_per_mwh')
    ] %}
    {{ cents(
        'case when ' ~ bound ~ mw ~ ' = 0 then 0 else ' ~ interval_charge(bound ~ mw, rate) ~ ' end'
    ) }} as {{ bound }}{{ name }}_usd,
    {% endfor %}
    {% endfor %}
    {{ is_settled('least_shortfall_mw', 'most_shortfall_mw') }} as is_shortfall_known,
    {{ is_settled('least_bonus_mw', 'most_bonus_mw') }} as is_bonus_known,
    *
from bonuses
