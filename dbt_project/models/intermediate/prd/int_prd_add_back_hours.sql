-- PRD whitepaper, 8: load that is reduced in response to price is added back. Assumed: that is
-- expected peak less metered load, not below zero, in each hour in which the real-time LMP has
-- reached the location's trigger. An hour with no reading has a null.

with spans as (
    select * from {{ ref('int_prd_registration_spans') }}
    where is_counted
),

triggered as (
    select
        spans.location_id,
        prices.hour_start_utc,
        spans.expected_peak_kw
    from spans
    inner join {{ ref('lmp_hours') }} as prices
        on
            spans.pnode_id = prices.pnode_id
            and spans.trigger_usd_per_mwh <= prices.lmp_usd_per_mwh
            and prices.operating_date between spans.start_date and spans.end_date
    where prices.market = 'rt'
)

select
    triggered.location_id,
    triggered.hour_start_utc,
    {{ not_below('triggered.expected_peak_kw - ' ~ not_below('meter.kwh')) }} as add_back_kw
from triggered
left join {{ ref('meter_hours') }} as meter
    on triggered.location_id = meter.location_id and triggered.hour_start_utc = meter.hour_start_utc
