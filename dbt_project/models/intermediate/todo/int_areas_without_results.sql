-- Each area that has some input and no result yet, with the next file to supply. An area is begun
-- once a feed that is its `own` has a file, or one of its programs a registration. If none is, the
-- first that has a use for what was given is taken, so that a capacity desk's readings do not ask
-- for a dispatch. An area `needs` its feeds in the order listed.

{% set economic, capacity = "'economic%'", "'%full' or program like '%capacity_only'" %}
{% set areas = [
    {
        'name': 'Economic energy', 'results': ref('economic_settlement_days'), 'value': 'rt_credit_usd',
        'needs': 'locations registrations meter dispatch lmp nbt_prices',
        'own': 'dispatch dr_offers dr_availability group_readiness deviation_rates',
        'uses': 'locations registrations meter lmp nbt_prices submissions weather contracts market_load',
        'settles': economic, 'begun_by': economic,
    },
    {
        'name': 'Emergency energy', 'results': ref('emergency_settlements'), 'value': 'energy_credit_usd',
        'needs': 'locations registrations events meter lmp',
        'settles': "'%full' or program = 'emergency_energy_only'", 'begun_by': "'emergency_energy_only'",
        'is_begun_by_results': true,
    },
    {
        'name': 'Capacity', 'results': ref('amounts'), 'value': 'amount_usd', 'rows': "area = 'capacity'",
        'needs': 'locations registrations nominations capacity_commitments',
        'own': 'nominations capacity_commitments dr_modifications',
        'uses': 'capacity_parameters events assessment_intervals compliance_filings',
        'settles': capacity, 'begun_by': capacity,
    },
    {
        'name': 'Price responsive demand', 'results': ref('amounts'), 'value': 'amount_usd',
        'rows': "area = 'prd'", 'needs': 'locations prd_registrations prd_commitments capacity_parameters',
        'own': 'prd_commitments prd_registrations prd_tests prd_transfers', 'uses': 'prd_parameters',
    },
    {
        'name': 'Peak load contributions', 'results': ref('peak_load_contributions'), 'value': 'plc_kw',
        'needs': 'locations meter', 'own': 'posted_peaks', 'uses': 'zone_load',
    },
    {
        'name': 'PRD plans', 'results': ref('prd_plans'), 'value': 'nominal_mw',
        'needs': 'prd_plans', 'own': 'prd_plans prd_plan_curves',
    },
    {
        'name': 'Sell offer plans', 'results': ref('sell_offer_plans'), 'value': 'eligible_mw',
        'needs': 'sell_offer_plans',
        'own': 'sell_offer_plans sell_offer_schedules sell_offer_segments sell_offer_sites sell_offer_zones',
    },
    {
        'name': 'Net Benefits Test', 'results': ref('nbt_months'), 'value': 'computed_usd_per_mwh',
        'needs': 'generator_offers fuel_prices', 'own': 'generator_offers generator_fuels fuel_prices',
    },
] %}

with given as (
    select
        feed,
        true as is_loaded
    from {{ source('run', 'loads') }}
    where state = 'current' and row_count > 0
    union all
    select
        feed,
        false as is_loaded
    from {{ source('run', 'file_problems') }}
    where severity = 'error' and feed is not null
    union all
    -- A computed threshold stands for a posted one.
    select
        'nbt_prices' as feed,
        true as is_loaded
    from {{ ref('nbt_months') }}
    where nbt_source is not null
),

feeds as (
    select
        feed,
        bool_or(is_loaded) as is_loaded,
        bool_or(not is_loaded) as is_refused
    from given
    group by feed
),

programs as (
    select distinct program from {{ ref('dim_registrations') }}
),

results as (
    {% for area in areas %}
    {{ 'union all' if not loop.first }}
    select
        {{ loop.index }} as area_number,
        status,
        count(*) as row_count,
        count({{ area['value'] }}) as value_count
    from {{ area['results'] }}
    where {{ area.get('rows', 'true') }}
    group by status
    {% endfor %}
),

signs as (
    {% for area in areas %}
    {% set own = area.get('own', '').split() %}
    {% set used = own + area.get('uses', '').split() %}
    {{ 'union all' if not loop.first }}
    select
        {{ loop.index }} as area_number,
        '{{ area['name'] }}' as area,
        {{ is_one_of('feed', own) }} as is_begun,
        {{ is_one_of('feed', used) }} as has_use,
        false as is_registered
    from feeds
    union all
    select
        {{ loop.index }} as area_number,
        '{{ area['name'] }}' as area,
        program like {{ area.get('begun_by', "''") }} as is_begun,
        false as has_use,
        program like {{ area.get('settles', "''") }} as is_registered
    from programs
    {% if area.get('is_begun_by_results') %}
    union all
    select
        area_number,
        '{{ area['name'] }}' as area,
        true as is_begun,
        false as has_use,
        false as is_registered
    from results
    where area_number = {{ loop.index }}
    {% endif %}
    {% endfor %}
),

areas as (
    select
        area_number,
        area,
        coalesce(bool_or(is_begun), false) as is_begun,
        bool_or(has_use) as has_use,
        coalesce(bool_or(is_registered), false) as is_registered
    from signs
    group by area_number, area
),

waiting as (
    select * from areas
    qualify case
            when bool_or(is_begun) over () then is_begun
            else area_number = min(case when has_use then area_number end) over ()
        end
),

needs as (
    {% for area in areas %}
    {% set area_number = loop.index %}
    {% for feed in area['needs'].split() %}
    {{ 'union all' if area_number > 1 or not loop.first }}
    select
        {{ area_number }} as area_number,
        {{ loop.index }} as step,
        '{{ feed }}' as feed
    {% endfor %}
    {% endfor %}
),

absent as (
    select
        needs.area_number,
        needs.feed,
        case
            when feeds.is_refused then 'Mend the refused file in'
            when feeds.is_loaded then 'Add a sound registration of one of its programs to'
            else 'Add a file to'
        end || ' inbox/' || needs.feed || '/' as action
    from needs
    inner join waiting on needs.area_number = waiting.area_number
    left join feeds on needs.feed = feeds.feed
    where
        not coalesce(feeds.is_loaded, false)
        or (needs.feed = 'registrations' and not waiting.is_registered)
    qualify row_number() over (partition by needs.area_number order by needs.step) = 1
),

-- Where every feed has rows, the commonest status says which of them falls short.
held as (
    select
        results.area_number,
        results.status,
        case
            when results.status = 'missing_price' and waiting.area = 'Capacity'
                then 'capacity_parameters'
            else actions.feed
        end as feed
    from results
    inner join waiting on results.area_number = waiting.area_number
    left join {{ ref('todo_actions') }} as actions on results.status = actions.code
    where results.status not in ('after_as_of', 'not_yet_due', 'not_due', 'posted')
    qualify row_number() over (
            partition by results.area_number order by results.row_count desc, results.status asc
        ) = 1
),

steps as (
    select
        waiting.area_number,
        waiting.area,
        coalesce(absent.feed, held.feed) as feed,
        case when absent.action is null then held.status end as held_as,
        case
            when absent.action is not null then absent.action
            when held.status is not null
                then
                    coalesce('Add what is missing to inbox/' || held.feed || '/', 'Mend the input')
                    || ', as its results are held as ' || held.status
            when waiting.area = 'Net Benefits Test'
                then 'Compute a threshold with `negawatt nbt MONTH`'
        end as action
    from waiting
    left join absent on waiting.area_number = absent.area_number
    left join held on waiting.area_number = held.area_number
    where waiting.area_number not in (
            select results.area_number from results
            where results.value_count > 0
        )
)

select * from steps
where action is not null
union all
select
    0 as area_number,
    'Every area' as area,
    'locations' as feed,
    cast(null as string) as held_as,
    'Add a file to inbox/locations/ or inbox/meter/' as action
from {{ source('run', 'as_of') }}
where not exists (select 1 from feeds)
