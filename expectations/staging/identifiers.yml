# `$plain(id)` is an id without its case, marks and leading zeros. Marks between digits still tell
# numbers apart: 1-11 is not 11-1.

# Only ids that match nothing are compared with the known ones. The nearest is sought for only each
# feed's first 200, since that work grows with both counts. A kind of which nothing is known is not checked.
- judges: staging.stg_registrations
  holds: feed_rows
  query: |
    with known as materialized (
        select 'location' as kind, location_id as id from staging.stg_locations
        union select 'EDC', edc from raw.locations
        union select 'zone', unnest([zone, load_code, 'RTO']) from seeds.zones
        union select 'zone', spelling from seeds.zone_spellings
        union select 'zone', sub_zone from staging.stg_location_periods
        union select unnest(['registration', 'resource']), registration_id from staging.stg_registrations
        union select unnest(['dispatch group', 'resource']), dispatch_group from staging.stg_registrations
        union select 'provider', provider from staging.stg_registrations
        union select 'provider', provider from raw.prd_registrations
        union select 'provider', provider from raw.prd_commitments
        union select 'provider', provider from raw.capacity_commitments
        union select 'provider', to_provider from raw.prd_transfers
        union select 'priced node', pnode_id from staging.stg_lmp
        union select 'offered unit', unit_code from staging.stg_generator_offers
    ),
    timed (feed, name, kind, id, file, line, moment) as (
        select 'dispatch', 'resource_id', 'resource', resource_id, file, line, hour_start_utc from raw.dispatch
        union all select 'loss_derations', 'edc', 'EDC', edc, file, line, hour_start_utc from raw.loss_derations
        union all select 'events', 'registration_id', 'registration', registration_id, file, line, start_utc from raw.events
        union all select 'events', 'zone', 'zone', zone, file, line, start_utc from raw.events
        union all select 'market_load', 'zone', 'zone', zone, file, line, hour_start_utc from raw.market_load
        union all select 'comparison_loads', 'location_id', 'location', location_id, file, line, hour_start_utc from raw.comparison_loads
        union all select 'dlc_signals', 'registration_id', 'registration', registration_id, file, line, start_utc from raw.dlc_signals
        union all select 'prd_tests', 'provider', 'provider', provider, file, line, start_utc from raw.prd_tests
    ),
    named (feed, name, kind, id, file, line, start_date, end_date) as (
        select feed, name, kind, id, file, line, operating_date, operating_date
        from timed left join intermediate.int_calendar_hours on date_trunc('hour', moment) = hour_start_utc
        union all select 'meter', 'location_id', 'location', location_id, null, null, min(utc_day) - 1, max(utc_day)
        from staging.stg_meter_days group by location_id
        union all select 'dr_offers', 'resource_id', 'resource', resource_id, file, line, operating_date, operating_date from raw.dr_offers
        union all select 'dr_availability', 'resource_id', 'resource', resource_id, file, line, null, null from raw.dr_availability
        union all select 'submissions', 'registration_id', 'registration', registration_id, file, line, operating_date, operating_date from raw.submissions
        union all select 'group_readiness', 'dispatch_group', 'dispatch group', dispatch_group, file, line, operating_date, operating_date from raw.group_readiness
        union all select 'utilities', 'edc', 'EDC', edc, file, line, null, null from raw.utilities
        union all select 'weather_stations', 'zone', 'zone', zone, file, line, null, null from raw.weather_stations
        union all select 'locations', 'zone', 'zone', zone, file, line, null, null from raw.locations
        union all select 'cbl_proposals', 'registration_id', 'registration', registration_id, file, line, null, null from raw.cbl_proposals
        union all select 'wsa_factors', 'registration_id', 'registration', registration_id, file, line, null, null from raw.wsa_factors
        union all select 'wsa_fits', 'registration_id', 'registration', registration_id, file, line, null, null from raw.wsa_fits
        union all select 'registration_reviews', 'registration_id', 'registration', registration_id, file, line, null, null from raw.registration_reviews
        union all select 'provider_switches', 'new_registration_id', 'registration', new_registration_id, file, line, null, null from raw.provider_switches
        union all select 'provider_switches', 'location_id', 'location', location_id, file, line, null, null from raw.provider_switches
        union all select 'registrations', 'location_id', 'location', location_id, file, line, start_date, end_date from raw.registrations
        union all select 'contracts', 'location_id', 'location', location_id, file, line, start_date, end_date from raw.contracts
        union all select 'site_generators', 'location_id', 'location', location_id, file, line, null, null from raw.site_generators
        union all select 'nominations', 'registration_id', 'registration', registration_id, file, line, null, null from raw.nominations
        union all select 'nominations', 'location_id', 'location', location_id, file, line, null, null from raw.nominations
        union all select 'prd_registrations', 'location_id', 'location', location_id, file, line, start_date, end_date from raw.prd_registrations
        union all select 'comparable_days', 'location_id', 'location', location_id, file, line, operating_date, operating_date from raw.comparable_days
        union all select 'providers', 'provider', 'provider', provider, file, line, null, null from raw.providers
        union all select 'prd_transfers', 'from_provider', 'provider', from_provider, file, line, start_date, end_date from raw.prd_transfers
        union all select 'prd_plans', 'provider', 'provider', provider, file, line,
            make_date(delivery_year[:4]::int, 6, 1), make_date(delivery_year[:4]::int + 1, 5, 31)
        -- A plan comes before the auction, so its provider need not be known yet.
        from raw.prd_plans where $plain(provider) in (select $plain(provider) from raw.prd_commitments)
        union all select 'locations', 'pnode_id', 'priced node', pnode_id, file, line, null, null from raw.locations
        union all select 'generator_fuels', 'unit_code', 'offered unit', unit_code, file, line,
            (joined_on - interval 13 month)::date, joined_on from raw.generator_fuels
    ),
    ids as materialized (
        select
            feed, name, kind, id, file, min(line) as line, bool_or(known.id is not null) as is_known,
            list(distinct [start_date, end_date]) filter (known.id is null) as spans
        from named left join known using (kind, id)
        where id is not null and kind in (select kind from known where id is not null or kind = 'dispatch group')
        group by feed, name, kind, id, file
    ),
    strays as (
        select distinct kind, id from ids where not is_known
        qualify dense_rank() over (partition by feed order by id) <= 200
    ),
    nearest as (
        select
            kind, strays.id,
            arg_min(known.id, (levenshtein(lower(strays.id[:100]), lower(known.id[:100])), known.id))
                as nearest_id
        from strays join known using (kind)
        where known.id is not null
        group by all
    ),
    -- Without its own price or zone, a location is held already.
    near_misses as (
        select ids.*, known.id as meant, unnest(spans) as span
        from ids join known on ids.kind = known.kind and $plain(ids.id) = $plain(known.id)
        where not is_known and feed not in ('locations', 'dr_availability')
    ),
    -- The emergency that such a row would have called is owed a held row.
    calls as (
        select distinct file, coalesce(registration_id, zone) as id, operating_date, event_id
        from raw.events join intermediate.int_calendar_hours on date_trunc('hour', start_utc) = hour_start_utc
        where kind in ('emergency', 'pre_emergency')
    )
    select
        id as subject, feed, name, kind, file, line, false as is_known, 1 as row_count,
        coalesce(' The nearest is ' || nearest_id || '.', '') as nearest
    from ids left join nearest using (kind, id) where not is_known
    union all by name
    select
        meant as subject, id as written, feed, name, kind, file, line, false as is_exact, 1 as row_count,
        span[1] as start_date, span[2] as end_date, concat_ws(' ', feed, name, id) as doubted,
        case
            when kind = 'zone' then 'market' when kind = 'dispatch group' then 'resource'
            else lower(kind)
        end as held_kind,
        case when kind = 'zone' then meant end as held_zone, event_id as held_event_id
    from (
        select near_misses.*, event_id from near_misses
        left join calls on (near_misses.file, near_misses.id, span[1]) = (calls.file, calls.id, operating_date)
    )
    union all by name
    select true as is_known, true as is_exact, count(*) as row_count from ids where is_known having count(*) > 0
  rules:
    - code: unknown_id
      section: Input format
      severity: warning
      description: An id that refers to another feed matches something there.
      column: is_known
      message: "{name} is {subject}, which matches no {kind}.{nearest}"
    - code: id_nearly_matches
      section: Input format
      severity: doubt
      description: An id that matches nothing differs from each known one by more than case, marks and zeros.
      column: is_exact
      message: >
        In {feed}, {name} is {written}, which matches nothing but probably means the {kind} {subject}. Those rows
        are passed over. If they are meant for {subject}, write it so.

# Two spellings split a group, an aggregate or a provider's netting, or enrol one site twice. An EDC's
# name matters only where something is given for it.
- judges: staging.stg_registrations
  holds: feed_rows
  query: |
    with ids (feed, name, holds, id, file, line, account) as (
        select 'registrations', 'dispatch_group', 'resource', dispatch_group, file, line, null
        from staging.stg_registrations
        union all select 'registrations', 'registration_id', 'registration', registration_id, file, line, null
        from staging.stg_registrations
        union all select 'registrations', 'provider', 'provider', provider, file, line, null from staging.stg_registrations
        union all select 'capacity_commitments', 'provider', 'provider', provider, file, line, null from raw.capacity_commitments
        -- A credit is held too if it would go to a spelling that no registration has.
        union all select 'capacity_commitments', 'provider', 'capacity_commitment', provider, file, line, null
        from raw.capacity_commitments anti join staging.stg_registrations using (provider)
        union all select 'prd_commitments', 'provider', 'provider', provider, file, line, null from raw.prd_commitments
        union all select 'prd_registrations', 'provider', 'provider', provider, file, line, null from raw.prd_registrations
        union all select 'locations', 'location_id', 'location', location_id, file, line, edc_account from staging.stg_locations
        union all select 'locations', 'edc', 'deration', edc, file, line, null from staging.stg_locations
        where $plain(edc) in (select $plain(edc) from (select distinct edc from raw.loss_derations))
    ),
    spellings as (
        select
            name, holds, id, $plain(id) as plain, min(account) as account,
            arg_min(feed, (file, line)) as feed, min(file) as file, arg_min(line, (file, line)) as line
        from ids where id is not null group by name, holds, id
    )
    select
        min(id) over alike as subject, max(id) over alike as other, id as held_id, holds, feed, name, file, line,
        case
            when count(distinct account) over alike = count(*) over alike then 1 else count(distinct id) over alike
        end as spellings
    from spellings
    window alike as (partition by name, plain)
  rules:
    - code: id_spelt_two_ways
      section: Input format
      severity: doubt
      description: No two ids differ only in case, marks or leading zeros, unless they have different accounts.
      column: spellings
      expect: to_be_between
      arguments: {max_value: 1}
      message: "{name} is written both {subject} and {other}, which count as two. If they are one, spell it one way."

# Two events under one id would be made whole, and counted, as one. Which id is wrong is unknown.
- judges: staging.stg_events
  feed: events
  holds: zone_call
  query: |
    with spaced as (
        select *, date_diff('hour', max(end_utc) over earlier, start_utc) as gap_hours
        from staging.stg_events
        where refused_by is null
        window earlier as (
            partition by event_id, zone order by start_utc, file, line
            rows between unbounded preceding and 1 preceding
        )
    )
    select
        event_id as subject, event_id as held_event_id, file, line,
        if(registration_id is null, 'zone_call', 'capacity_call') as holds,
        registration_id as held_id, if(registration_id is null, zone, null) as held_zone,
        operating_date as start_date, operating_date as end_date,
        max(gap_hours) over (partition by event_id, zone) as hours_apart
    from spaced left join intermediate.int_calendar_hours on date_trunc('hour', start_utc) = hour_start_utc
  rules:
    - code: event_rows_apart
      section: Input format; the limit is an assumption
      severity: doubt
      description: The rows of one event in a zone lie within twelve hours of each other.
      column: hours_apart
      expect: to_be_between
      arguments: {max_value: 12}
      message: Rows with this id lie {hours_apart} hours apart. If they are two events, give each its own id.
