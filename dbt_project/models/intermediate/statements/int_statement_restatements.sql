-- Each difference from a closed statement, with the changed inputs that bear on it.
-- A file bears on an amount if `feed_effects` links its feed to a quantity that moved, or may have,
-- and its rows reach that resource and day. A withdrawn file has no rows left to place.
-- Settings and code bear on all, and the date on what expired.
-- If nothing does, every change is named, but for files that begin after the amount's day.
-- A test or deficiency charge is weighed over its year, so later days bear on it too.

with differences as (
    select
        row_number() over (order by {{ amount_key() | join(', ') }}) as id,
        differences.item like '%test%' or differences.item like '%deficiency%' as is_yearly,
        differences.*
    from {{ ref('int_statement_differences') }} as differences
    inner join {{ ref('int_statement_months') }} as months on differences.month = months.month
    where months.version > 0
),

changes as (
    select * from {{ ref('int_statement_input_changes') }}
),

moved as (
    {% for column, quantity in statement_quantities()
        + [('location_terms', 'location'), ('registration_terms', 'registration')] %}
    select
        id,
        '{{ quantity }}' as quantity,
        has_new_{{ column }} as is_certain
    from differences
    where coalesce(has_new_{{ column }}, true)
    union all
    {% endfor %}
    select
        id,
        'any' as quantity,
        false as is_certain
    from differences
),

effects as (
    select distinct
        differences.id,
        differences.month,
        {{ resource_of('differences') }} as subject,
        differences.provider,
        differences.item,
        differences.is_yearly,
        differences.operating_date,
        feeds.feed,
        feeds.placed_by
    from differences
    inner join moved on differences.id = moved.id
    inner join {{ ref('feed_effects') }} as feeds
        on split_part(differences.item, '_', 1) = feeds.items and moved.quantity = feeds.quantity
),

sites as (
    {{ subject_locations() }}
),

meter_days as (
    select * from {{ ref('stg_meter_load_days') }}
    where reading_count > 0 and load_id in (select changes.load_id from changes)
),

-- The days that a load's rows are about, for one resource or for all.
resource_rows as (
    select
        meter_days.load_id,
        sites.subject,
        meter_days.utc_day as row_date
    from meter_days
    inner join sites on meter_days.location_id = sites.location_id
    {% for feed, subject, day in [
        ('dispatch', 'resource_id', 'cast(hour_start_utc as date)'),
        ('dr_offers', 'resource_id', 'operating_date'),
        ('submissions', 'registration_id', 'operating_date'),
    ] %}
    union all
    select
        load_id,
        {{ subject }} as subject,
        {{ day }} as row_date
    from {{ source('raw', feed) }}
    where load_id in (select changes.load_id from changes)
    {% endfor %}
),

longest as (
    select max(window_days) as window_days from {{ ref('int_cbl_methods') }}
),

-- A reading or a dispatch also reaches each later day whose baseline can look back to it.
resource_reach as (
    select
        resource_rows.load_id,
        resource_rows.subject,
        {{ add_days('min(resource_rows.row_date)', -1) }} as first_date,
        {{ add_days('max(resource_rows.row_date)', 'max(longest.window_days) + 1') }} as last_date
    from resource_rows
    cross join longest
    group by resource_rows.load_id, resource_rows.subject
),

-- Whose capacity or PRD a location's readings can move.
backers as (
    select
        location_id,
        provider
    from {{ ref('int_registration_locations') }}
    where program is distinct from 'economic'
    union distinct
    select
        location_id,
        provider
    from {{ source('raw', 'prd_registrations') }}
),

day_reach as (
    select distinct
        changes.load_id,
        prices.operating_date
    from {{ ref('lmp_hours') }} as prices
    inner join changes on prices.file = changes.file
    union distinct
    select
        load_id,
        operating_date
    from {{ source('raw', 'deviation_rates') }}
),

events as (
    select distinct
        calendar.operating_date,
        cast(events.start_utc as date) as first_utc_day,
        cast(events.end_utc as date) as last_utc_day
    from {{ ref('stg_events') }} as events
    inner join {{ ref('int_calendar_hours') }} as calendar
        on {{ hour_of('events.start_utc') }} = calendar.hour_start_utc
),

-- The days of the events that a load covers. Prices are every provider's.
event_reach as (
    select
        meter_days.load_id,
        backers.provider,
        events.operating_date
    from meter_days
    inner join events on meter_days.utc_day between events.first_utc_day and events.last_utc_day
    inner join backers on meter_days.location_id = backers.location_id
    union distinct
    select
        day_reach.load_id,
        cast(null as string) as provider,
        events.operating_date
    from day_reach
    inner join events on day_reach.operating_date = events.operating_date
),

-- The first day of each load whose rows are dated.
beginnings as (
    select
        load_id,
        min(utc_day) as first_date
    from meter_days
    group by load_id
    union all
    select
        load_id,
        min(operating_date) as first_date
    from day_reach
    group by load_id
    {% for feed, day in [
        ('assessment_intervals', 'start_utc'), ('comparable_days', 'operating_date'),
        ('comparison_loads', 'hour_start_utc'),
        ('dispatch', 'hour_start_utc'), ('dlc_signals', 'start_utc'), ('events', 'start_utc'),
        ('loss_derations', 'hour_start_utc'), ('nbt_prices', 'month'),
        ('weather', 'observed_at_utc'),
    ] %}
    union all
    select
        load_id,
        cast(min({{ day }}) as date) as first_date
    from {{ source('raw', feed) }}
    where load_id in (select changes.load_id from changes)
    group by load_id
    {% endfor %}
),

days as (
    select distinct
        month,
        item,
        operating_date,
        is_yearly
    from differences
),

-- The changes that are not too late for an item's day, which may end on the next in UTC. Under the
-- older rules an event's charge follows the number of events in its year.
timely as (
    select
        days.item,
        days.operating_date,
        changes.feed,
        changes.load_id,
        changes.cause
    from days
    inner join changes on days.month = changes.month
    left join beginnings on changes.load_id = beginnings.load_id and changes.is_added
    where
        days.is_yearly
        or (changes.feed = 'events' and days.item like '%event%')
        or coalesce(beginnings.first_date <= {{ add_days('days.operating_date', 1) }}, true)
),

placed as (
    select
        effects.id,
        effects.month,
        effects.feed,
        reach.load_id
    from effects
    inner join resource_reach as reach
        on
            effects.subject = reach.subject
            and effects.operating_date between reach.first_date and reach.last_date
    where effects.placed_by = 'resource'
    union all
    select
        effects.id,
        effects.month,
        effects.feed,
        reach.load_id
    from effects
    inner join day_reach as reach on effects.operating_date = reach.operating_date
    where effects.placed_by = 'day'
    union all
    select
        effects.id,
        effects.month,
        effects.feed,
        reach.load_id
    from effects
    inner join event_reach as reach
        on
            effects.provider = coalesce(reach.provider, effects.provider)
            and (effects.is_yearly or effects.operating_date >= reach.operating_date)
    where effects.placed_by = 'event_day' and effects.item not in ('capacity_credit', 'prd_credit')
    -- An earlier event bears through the stop-loss, and is named if no file covers the day itself.
    qualify
        effects.is_yearly
        or effects.operating_date = reach.operating_date
        or max(reach.operating_date) over (partition by effects.id) < effects.operating_date
),

bearing as (
    select
        placed.id,
        changes.cause
    from placed
    inner join changes
        on
            placed.month = changes.month
            and placed.feed = changes.feed
            and placed.load_id = changes.load_id
    union all
    select
        effects.id,
        timely.cause
    from effects
    inner join timely
        on
            effects.item = timely.item
            and effects.operating_date = timely.operating_date
            and effects.feed = timely.feed
    where effects.placed_by is null or timely.load_id is null
    union all
    select
        differences.id,
        holds.file || ' (refused)' as cause
    from differences
    inner join {{ ref('holds') }} as holds on {{ same_amount('differences', 'holds') }}
    where holds.rule = 'refused_file'
    union all
    select
        differences.id,
        changes.cause
    from differences
    inner join changes on differences.month = changes.month
    where
        changes.kind in ('setting', 'code')
        or (changes.kind = 'date' and differences.status = 'expired')
        or changes.feed not in (select feeds.feed from {{ ref('feed_effects') }} as feeds)
),

causes as (
    select
        id,
        {{ listed('cause') }} as cause
    from bearing
    group by id
),

every_change as (
    select
        item,
        operating_date,
        {{ listed('cause') }} as cause
    from timely
    where coalesce(feed, '') not in ('payments', 'contracts')
    group by item, operating_date
),

quantities as (
    select
        id,
        {{ listed('quantity') }} as changed_quantities
    from moved
    where is_certain
    group by id
)

select
    differences.*,
    quantities.changed_quantities,
    coalesce(causes.cause, every_change.cause, 'a result computed since') as cause
from differences
left join quantities on differences.id = quantities.id
left join causes on differences.id = causes.id
left join every_change
    on
        differences.item = every_change.item
        and differences.operating_date = every_change.operating_date
