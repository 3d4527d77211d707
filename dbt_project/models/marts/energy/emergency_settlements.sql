-- Each event's energy, and the make-whole of the unbroken reductions that it is paid for. Another
-- event of such a reduction has a make-whole of zero, which is held whenever the reduction's is.

{% set parts = ['energy_credit_usd', 'shutdown_cost_usd', 'offer_value_usd', 'make_whole_usd'] %}
{% set is_paid_here = 'reductions.paid_event_id = links.event_id' %}

with events as (
    select
        registration_id,
        event_id,
        min(operating_date) as operating_date,
        min(provider) as provider,
        min(program) as program,
        min(zone) as zone,
        min(status) as status,
        min(forfeit_reason) as forfeit_reason,
        bool_or(has_unverified_price) as has_unverified_price,
        {{ exact_sum('delivered_mwh') }} as delivered_mwh,
        {{ whole_sum('energy_credit_usd') }} as energy_credit_usd,
        {{ whole_sum('provisional_energy_credit_usd') }} as provisional_energy_credit_usd
    from {{ ref('int_emergency_event_hours') }}
    group by registration_id, event_id
),

links as (
    select distinct
        registration_id,
        event_id,
        unbroken_from_utc
    from {{ ref('int_emergency_event_hours') }}
),

made_whole as (
    select
        links.registration_id,
        links.event_id,
        {% for name in ['delivered_mwh', 'energy_offer_usd'] %}
        {{ exact_sum('case when ' ~ is_paid_here ~ ' then reductions.' ~ name ~ ' else 0 end') }}
            as {{ name }},
        {% endfor %}
        {% for name in parts %}
        {{ whole_sum(
            'case when ' ~ is_paid_here ~ ' then reductions.' ~ name
            ~ ' when reductions.make_whole_usd is not null then 0 end'
        ) }} as {{ name }},
        {% endfor %}
        coalesce(min(nullif(reductions.status, 'ok')), 'ok') as status
    from links
    inner join {{ ref('int_emergency_make_whole') }} as reductions
        on
            links.registration_id = reductions.registration_id
            and links.unbroken_from_utc = reductions.unbroken_from_utc
    group by links.registration_id, links.event_id
),

-- A row with no readable day takes that of its event's other rows.
doubted_events as (
    select
        *,
        coalesce(
            case when not is_undated then start_date end,
            min(case when not is_undated then start_date end) over (partition by event_id)
        ) as first_date
    from {{ ref('int_doubted_sites') }}
    where aspect = 'event' and is_paid_emergency_energy and event_id is not null
),

-- An event whose only rows were refused dispatched nobody, but is still owed an answer.
owed as (
    {% for table, date in [
        ('events', 'operating_date'), ('doubted_events', 'first_date')
    ] %}
    {{ 'union all' if not loop.first }}
    select
        registration_id,
        event_id,
        {{ date }} as operating_date,
        provider,
        program,
        zone,
        {{ 'status' if loop.first else 'rule as status' }},
        {{ loop.index }} as priority
    from {{ table }}
    {% endfor %}
)

select
    owed.registration_id,
    owed.event_id,
    owed.operating_date,
    owed.provider,
    owed.program,
    owed.zone,
    owed.status,
    events.forfeit_reason,
    events.delivered_mwh,
    events.energy_credit_usd,
    coalesce(whole.status, owed.status) as make_whole_status,
    case when whole.status = 'ok' then whole.offer_value_usd end as offer_value_usd,
    case when whole.status = 'ok' then whole.make_whole_usd end as make_whole_usd,
    case when whole.status = 'ok' then whole.energy_offer_usd / nullif(whole.delivered_mwh, 0) end
        as offer_usd_per_mwh,
    case when whole.status = 'ok' then whole.shutdown_cost_usd end as shutdown_cost_usd,
    case when whole.status = 'ok' then whole.delivered_mwh end as netted_mwh,
    case when whole.status = 'ok' then whole.energy_credit_usd end as netted_credit_usd,
    events.has_unverified_price,
    events.provisional_energy_credit_usd,
    whole.make_whole_usd as provisional_make_whole_usd
from owed
left join events
    on owed.event_id = events.event_id and owed.registration_id = events.registration_id
left join made_whole as whole
    on owed.event_id = whole.event_id and owed.registration_id = whole.registration_id
qualify row_number() over (
        partition by owed.registration_id, owed.event_id
        order by owed.priority, owed.status, owed.operating_date nulls last, owed.zone, owed.program
    ) = 1
