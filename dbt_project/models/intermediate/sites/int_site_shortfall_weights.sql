-- Each location's own shortfall behind a capacity or PRD charge, or its own excess behind a bonus.
-- An interval's dollars go to the locations that were short of their part, by nominated value, of
-- what was expected in it. That part is at most their nominated value, and what is expected beyond
-- it has no location. A test counts for a location only if its result stands.
-- (All assumptions.)

{% set interval = 'program, ' ~ resource() ~ ', interval_start_utc' %}

with amounts as (
    select
        amounts.*,
        coalesce(amounts.product, 'prd') as resource_product,
        days.delivery_year
    from {{ ref('amounts') }} as amounts
    inner join {{ ref('int_calendar_days') }} as days
        on amounts.operating_date = days.operating_date
    where amounts.area <> 'energy' and amounts.event_id is not null
),

capped as (
    select * from {{ ref('int_capacity_location_intervals') }}
),

measured as (
    select
        'capacity' as program,
        provider,
        zone,
        interval_start_utc,
        registration_id,
        location_id,
        nominated_kw,
        actual_kw - cut_kw as actual_kw
    from capped
    where test_id is null
    qualify is_pai = bool_or(is_pai) over (partition by provider, zone, interval_start_utc)
    union all
    select
        'prd' as program,
        provider,
        zone,
        interval_start_utc,
        cast(null as string) as registration_id,
        location_id,
        nominal_kw as nominated_kw,
        actual_kw
    from {{ ref('int_prd_measured_intervals') }}
),

charged as (
    select
        measured.*,
        charges.product,
        charges.event_id,
        charges.operating_date,
        1000 * charges.expected_mw / coalesce(nullif(days.pool_share, 0), 1) as pool_expected_kw,
        charges.charge_usd,
        charges.bonus_usd
    from measured
    inner join {{ ref('int_performance_charges') }} as charges
        on
            {{ same_pool('measured', 'charges') }}
            and measured.interval_start_utc = charges.interval_start_utc
    left join {{ ref('int_capacity_commitment_days') }} as days
        on {{ same_resource_day('charges', 'days') }}
    where charges.charge_usd > 0 or charges.bonus_usd > 0
),

{% set terms = interval ~ ', event_id, operating_date, charge_usd, bonus_usd' %}
gaps as (
    select
        {{ terms }},
        registration_id,
        location_id,
        -- An interval has a charge or a bonus, and never both.
        greatest(case when charge_usd > 0 then 1 else -1 end * {{ comparable(
            'least(nominated_kw, pool_expected_kw * ' ~ capability_share('nominated_kw', interval)
            ~ ') - actual_kw'
        ) }}, 0) as gap_kw
    from charged
    union all
    select
        {{ terms }},
        cast(null as string) as registration_id,
        cast(null as string) as location_id,
        max(pool_expected_kw) - {{ exact_sum('nominated_kw') }} as gap_kw
    from charged
    where charge_usd > 0
    group by {{ terms }}
    having round(max(pool_expected_kw) - {{ exact_sum('nominated_kw') }}, 6) > 0
),

intervals as (
    select
        *,
        cast(case when charge_usd > 0 then charge_usd else bonus_usd end as double)
        * gap_kw / nullif(
            cast(sum(cast(gap_kw as decimal(32, 12))) over (partition by {{ interval }}) as double),
            0
        ) as gap_usd
    from gaps
),

older_calls as (
    {{ assessed_older_calls() }}
),

-- The occasion is an event or a test or, for a year's one test charge, that year.
own as (
    {% set no_text, no_day = 'cast(null as string)', 'cast(null as date)' %}
    select
        {{ resource() }},
        program || case when charge_usd > 0 then '_non_performance_charge' else '_bonus_credit' end
            as item,
        event_id as occasion,
        operating_date,
        registration_id,
        location_id,
        {{ exact_sum('gap_usd') }} as own_weight,
        {{ no_day }} as test_date
    from intervals
    group by all
    union all
    select
        {{ resource('charges') }},
        'capacity_test_charge' as item,
        results.delivery_year as occasion,
        {{ no_day }} as operating_date,
        tested.registration_id,
        tested.location_id,
        max(results.expected_kw * tested.summer_nominated_kw / nullif(results.nominated_kw, 0))
        - {{ exact_mean('tested.actual_kw - tested.cut_kw') }} as own_weight,
        results.test_date
    from {{ ref('int_test_results') }} as results
    inner join {{ ref('int_test_charges') }} as charges
        on {{ same_pool('results', 'charges') }} and results.delivery_year = charges.delivery_year
    inner join capped as tested
        on
            results.provider = tested.provider
            and results.zone = tested.zone
            and results.registration = tested.registration_id
            and results.standing_test = tested.test_id
    where results.program = 'capacity' and not results.is_waived
    group by
        {{ resource('charges') }}, results.delivery_year, tested.registration_id,
        tested.location_id, results.test_date
    union all
    select
        {{ resource() }},
        'prd_test_penalty' as item,
        delivery_year as occasion,
        {{ no_day }} as operating_date,
        {{ no_text }} as registration_id,
        registration as location_id,
        position_kw as own_weight,
        test_date
    from {{ ref('int_test_results') }}
    where program = 'prd' and not is_waived
    union all
    select
        provider,
        coalesce(commitment_zone, zone) as zone,
        product,
        case when kind = 'test' then 'capacity_test_charge' else 'capacity_event_charge' end
            as item,
        event_id as occasion,
        {{ no_day }} as operating_date,
        registration_id,
        location_id,
        case when is_retested then 0 else under_delivery_kw end as own_weight,
        {{ no_day }} as test_date
    from older_calls
    union all
    select
        provider,
        zone,
        'prd' as product,
        'prd_' || kind || '_penalty' as item,
        call_id as occasion,
        {{ no_day }} as operating_date,
        {{ no_text }} as registration_id,
        location_id,
        case when kind = 'event' or (is_best and not has_event) then shortfall_mw end as own_weight,
        {{ no_day }} as test_date
    from {{ ref('int_prd_call_locations') }}
    where is_deciding_hour
)

select
    {{ amount_columns('amounts') }},
    own.registration_id,
    own.location_id,
    case when amounts.item like '%bonus_credit' then 'excess' else 'shortfall' end as own_basis,
    own.own_weight,
    own.test_date
from amounts
inner join own
    on
        amounts.provider = own.provider
        and amounts.zone = own.zone
        and amounts.resource_product = own.product
        and amounts.item = own.item
        and own.occasion in (amounts.event_id, amounts.delivery_year)
        and amounts.operating_date = coalesce(own.operating_date, amounts.operating_date)
