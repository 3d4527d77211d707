-- What a plan is held to (DD-1 A-1; Manual 18, Attachment C): its due dates, and whether its zone
-- needs site detail. An LDA group is flagged when a zone's cleared and FRR MW top both its
-- three-year registered high and its potential, and stays so until three years in a row do not.
-- PJM's posted list stands over that.

{% set clocks = ['plan', 'duplicates', 'support', 'approval'] %}

with plans as (
    {{ current_rows('sell_offer_plans', ['provider', 'delivery_year', 'auction', 'zone']) }}
),

listed as (
    {{ current_rows('sell_offer_zones', ['delivery_year', 'zone']) }}
),

zones as (
    select
        {{ zone_name('zone') }} as zone,
        {{ capacity_year('delivery_year') }} as start_year,
        coalesce(lda_group, zone) as lda_group,
        is_flagged,
        posted_on,
        {{ comparable('cleared_mw + coalesce(frr_mw, 0)') }} > registered_high_mw
        and {{ comparable('cleared_mw + coalesce(frr_mw, 0)') }} > potential_mw as is_exceeded
    from listed
    where refused_by is null
),

flags as (
    select
        zones.zone,
        zones.start_year,
        bool_or(zones.is_flagged) as is_posted_as_flagged,
        min(zones.posted_on) as flags_posted_on,
        bool_or(same_group.is_exceeded) as is_over_limit
    from zones
    cross join {{ ref('capacity_limits') }} as limits
    inner join zones as same_group
        on
            zones.lda_group = same_group.lda_group
            and zones.start_year - same_group.start_year between 0 and limits.threshold_years - 1
    group by zones.zone, zones.start_year
),

named as (
    select
        plans.*,
        {{ sell_offer_plan('plans') }} as plan,
        {{ zone_name('plans.zone') }} as area,
        {{ capacity_year('plans.delivery_year') }} as start_year
    from plans
)

select
    named.plan,
    named.provider,
    named.delivery_year,
    named.auction,
    named.area as zone,
    named.start_year,
    filed.delivery_start_year as current_year,
    -- Next year's confirmed sites count as existing for these auctions (Manual 18, 4.3.3).
    filed.delivery_start_year + case when named.auction in ('bra', 'third_ia') then 1 else 0 end
        as last_existing_year,
    named.auction_date,
    named.existing_mw,
    named.planned_mw,
    named.approved_mw,
    named.offered_mw,
    named.registered_high_mw as stated_registered_high_mw,
    named.cleared_high_mw as stated_cleared_high_mw,
    named.submitted_on,
    named.duplicates_reported_on,
    named.approved_on,
    named.credit_requested_on,
    named.credit_posted_on,
    {% for clock in clocks %}
    {{ clock }}_day.operating_date as {{ clock }}_due_date,
    {% endfor %}
    {{ add_days('named.auction_date', '-limits.credit_request_days') }} as credit_request_due_date,
    case
        when named.auction = 'bra'
            then make_date(cast(year({{ add_months('named.auction_date', 1) }}) as int) - 1, 12, 1)
    end as flags_due_date,
    flags.flags_posted_on,
    flags.is_posted_as_flagged,
    flags.is_over_limit,
    coalesce(flags.is_posted_as_flagged, flags.is_over_limit) as is_flagged_zone,
    named.refused_by,
    named.file,
    named.line
from named
cross join {{ ref('capacity_limits') }} as limits
left join flags on named.area = flags.zone and named.start_year = flags.start_year
left join {{ ref('int_calendar_days') }} as filed
    on coalesce(named.submitted_on, named.auction_date) = filed.operating_date
left join {{ ref('int_calendar_days') }} as opening on named.auction_date = opening.operating_date
{% for clock in clocks %}
left join {{ ref('int_calendar_days') }} as {{ clock }}_day
    on
        {{ clock }}_day.is_business_day
        and {{ business_day_number_before('opening', 'limits.' ~ clock ~ '_business_days') }}
        = {{ clock }}_day.business_day_number
{% endfor %}
qualify row_number() over (
        partition by named.plan order by named.precedence desc, named.line desc
    ) = 1
