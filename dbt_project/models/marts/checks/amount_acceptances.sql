-- An accepted doubt bears on the amounts of the subject that it names: on its own days, and for
-- readings and weather on each later day whose baseline can look back to them.

with longest as (
    select max(window_days) as window_days from {{ ref('int_cbl_methods') }}
),

accepted as (
    select distinct
        raised.finding_id,
        raised.feed,
        coalesce(kinds.subject_kind, raised.held_kind) as held_kind,
        raised.held_id,
        nullif({{ zone_name('raised.zone') }}, 'RTO') as zone,
        raised.start_date,
        raised.end_date,
        coalesce(kinds.aspect, feeds.aspect) as aspect,
        coalesce(kinds.capacity_items, feeds.capacity_items) as capacity_items,
        coalesce(kinds.prd_items, feeds.prd_items) as prd_items
    from {{ ref('int_raised_doubts') }} as raised
    left join {{ ref('hold_kinds') }} as kinds on raised.holds = kinds.holds
    left join {{ ref('feed_doubts') }} as feeds
        on raised.holds = 'feed_rows' and raised.feed = feeds.feed
    where raised.is_accepted
),

places as (
    select
        located.*,
        stations.station
    from {{ ref('int_registration_locations') }} as located
    left join {{ ref('int_weather_stations') }} as stations on located.zone = stations.zone
),

-- Each doubt under a name that `site_amounts` has a column for.
named as (
    select
        *,
        held_kind as name_kind,
        case when held_kind = 'market' then '' else held_id end as name
    from accepted
    {% for kind, id in [
        ('edc', 'edc'), ('pnode', 'pnode_id'), ('station', 'station'), ('cbl_method', 'cbl_method'),
    ] %}
    union distinct
    select
        accepted.*,
        'location' as name_kind,
        places.location_id as name
    from accepted
    inner join places on accepted.held_kind = '{{ kind }}' and accepted.held_id = places.{{ id }}
    {% endfor %}
),

reached as (
    {% for kind, name in [
        ('location', 'sites.location_id'), ('registration', 'sites.registration_id'),
        ('resource', 'sites.resource_id'), ('provider', 'sites.provider'), ('market', "''"),
    ] %}
    {{ 'union all' if not loop.first }}
    select
        sites.month,
        {{ amount_columns('sites') }},
        sites.location_id,
        named.finding_id,
        named.feed,
        named.start_date,
        named.end_date,
        named.aspect,
        case sites.area
            when 'capacity' then named.capacity_items
            when 'prd' then named.prd_items
            else named.aspect
        end as items
    from named
    inner join {{ ref('site_amounts') }} as sites on named.name = {{ name }}
    where
        named.name_kind = '{{ kind }}' and sites.amount_usd is not null
        and coalesce(named.zone, sites.zone) = sites.zone
    {% endfor %}
)

select distinct
    reached.month,
    {{ amount_columns('reached') }},
    reached.location_id,
    reached.finding_id
from reached
cross join longest
where
    coalesce(reached.start_date <= reached.operating_date, true)
    and coalesce(
        {{ days_between('reached.end_date', 'reached.operating_date') }}
        <= case when reached.aspect in ('readings', 'weather') then longest.window_days else 0 end,
        true
    )
    and case
        when reached.feed = 'contracts' then true
        when reached.item in ('capacity_credit', 'prd_credit')
            then reached.items in ('all', 'factor')
        when reached.items = 'offer' then reached.item like '%make_whole'
        when reached.items = 'deviation_rate' then reached.item = 'economic_deviation_charge'
        else reached.items <> 'allocation'
    end
