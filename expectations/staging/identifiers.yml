# Only ids that match nothing are compared with the known ones, and of those only each feed's first
# 200, since that work grows with both counts. A kind of which nothing is known is not checked.
- judges: staging.stg_registrations
  query: |
    with known as materialized (
        select 'location' as kind, location_id as id from staging.stg_locations
        union select 'EDC', edc from staging.stg_locations
        union select 'zone', unnest([zone, load_code, 'RTO']) from seeds.zones
        union select 'zone', sub_zone from staging.stg_locations
        union select unnest(['registration', 'resource']), registration_id from staging.stg_registrations
        union select unnest(['dispatch group', 'resource']), dispatch_group from staging.stg_registrations
        union select 'provider', provider from staging.stg_registrations
        union select 'provider', provider from raw.prd_registrations
        union select 'provider', provider from raw.prd_commitments
        union select 'provider', provider from raw.capacity_commitments
        union select 'priced node', pnode_id from raw.lmp
        union select 'offered unit', unit_code from staging.stg_generator_offers
    ),
    named as (
        select
            'meter' as feed, 'location_id' as name, 'location' as kind, location_id as id,
            null::text as file, null::bigint as line
        from staging.stg_meter_days group by location_id
        union all select 'dispatch', 'resource_id', 'resource', resource_id, file, min(line)
        from raw.dispatch group by resource_id, file
        union all select 'dr_offers', 'resource_id', 'resource', resource_id, file, line from raw.dr_offers
        union all select 'dr_availability', 'resource_id', 'resource', resource_id, file, line from raw.dr_availability
        union all select 'submissions', 'registration_id', 'registration', registration_id, file, line from raw.submissions
        union all select 'group_readiness', 'dispatch_group', 'dispatch group', dispatch_group, file, line from raw.group_readiness
        union all select 'loss_derations', 'edc', 'EDC', edc, file, line from raw.loss_derations
        union all select 'utilities', 'edc', 'EDC', edc, file, line from raw.utilities
        union all select 'events', 'registration_id', 'registration', registration_id, file, line from raw.events
        union all select 'events', 'zone', 'zone', zone, file, line from raw.events
        union all select 'market_load', 'zone', 'zone', zone, file, line from raw.market_load
        union all select 'weather_stations', 'zone', 'zone', zone, file, line from raw.weather_stations
        union all select 'locations', 'zone', 'zone', zone, file, line from raw.locations
        union all select 'cbl_proposals', 'registration_id', 'registration', registration_id, file, line from raw.cbl_proposals
        union all select 'wsa_factors', 'registration_id', 'registration', registration_id, file, line from raw.wsa_factors
        union all select 'wsa_fits', 'registration_id', 'registration', registration_id, file, line from raw.wsa_fits
        union all select 'registration_reviews', 'registration_id', 'registration', registration_id, file, line from raw.registration_reviews
        union all select 'provider_switches', 'new_registration_id', 'registration', new_registration_id, file, line from raw.provider_switches
        union all select 'provider_switches', 'location_id', 'location', location_id, file, line from raw.provider_switches
        union all select 'registrations', 'location_id', 'location', location_id, file, line from raw.registrations
        union all select 'site_generators', 'location_id', 'location', location_id, file, line from raw.site_generators
        union all select 'nominations', 'registration_id', 'registration', registration_id, file, line from raw.nominations
        union all select 'nominations', 'location_id', 'location', location_id, file, line from raw.nominations
        union all select 'prd_registrations', 'location_id', 'location', location_id, file, line from raw.prd_registrations
        union all select 'comparison_loads', 'location_id', 'location', location_id, file, line from raw.comparison_loads
        union all select 'dlc_signals', 'registration_id', 'registration', registration_id, file, line from raw.dlc_signals
        union all select 'providers', 'provider', 'provider', provider, file, line from raw.providers
        union all select 'locations', 'pnode_id', 'priced node', pnode_id, file, line from raw.locations
        union all select 'generator_fuels', 'unit_code', 'offered unit', unit_code, file, line from raw.generator_fuels
    ),
    ids as materialized (
        select
            feed, name, kind, id, file, min(line) as line,
            bool_or(known.id is not null) as is_known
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
    )
    select
        id as subject, feed, name, kind, file, line, false as is_known, 1 as row_count,
        coalesce(' The nearest is ' || nearest_id || '.', '') as nearest
    from ids left join nearest using (kind, id) where not is_known
    union all by name
    select true as is_known, count(*) as row_count from ids where is_known having count(*) > 0
  rules:
    - code: unknown_id
      section: Input format
      severity: warning
      description: An id that refers to another feed matches something there.
      column: is_known
      message: "{name} is {subject}, which matches no {kind}.{nearest}"

- judges: staging.stg_events
  holds: reused_id
  query: |
    select
        coalesce(event_id, held_id) as subject, feed, file, min(line) as line, cause as other_file,
        false as is_one_thing
    from run.doubtful_rows where rule = 'id_reused' and (feed <> 'registrations' or held_kind = 'registration')
    group by all
    union all by name
    select true as is_one_thing from staging.stg_events
  rules:
    - code: id_reused
      section: Input format
      severity: error
      description: No two files give one id to different events, locations or terms of a registration.
      column: is_one_thing
      message: >
        {other_file} gives this id to something else, so what rests on either is held. Give each its
        own id, put both terms of a registration in one file, or retract the wrong file.

# These feeds merge by key, so saving a file again withdraws nothing.
- judges: staging.stg_dispatch
  query: |
    with rewritten as (
        select file, arg_max(load_id, precedence) as last_load_id
        from run.loads where state = 'current' group by file having count(*) > 1
    ),
    given as (
        select
            'dispatch' as feed, resource_id as id, load_id, file, line, operating_date as day,
            mw <> 0 as counts
        from raw.dispatch join intermediate.int_calendar_hours using (hour_start_utc)
        union all
        select 'dr_offers', resource_id, load_id, file, line, operating_date, true from raw.dr_offers
        union all
        select 'submissions', registration_id, load_id, file, line, operating_date, true from raw.submissions
        union all
        select 'group_readiness', dispatch_group, load_id, file, line, operating_date, true
        from raw.group_readiness
    ),
    versions as (
        select *, load_id = last_load_id as is_last from given join rewritten using (file)
    ),
    covered as (
        select file, min(day) as first_day, max(day) as last_day from versions where is_last group by file
    )
    select
        id as subject, feed, file, min(day) filter (not is_last) as day,
        count_if(not is_last)::int as rows_left_behind
    from versions join covered using (file)
    where counts and day between first_day and last_day
    group by id, feed, file
  rules:
    - code: rows_left_behind
      section: Input format
      severity: warning
      description: A file that is saved again repeats its earlier rows for the days that it covers.
      column: rows_left_behind
      expect: to_be_between
      arguments: {max_value: 0}
      message: >
        {rows_left_behind} rows for {subject}, from {day}, are only in an earlier version of this file,
        and still count. If they were wrong, cancel them with 0 mw, or retract the file and load its
        corrected rows under a new name.

- judges: staging.stg_registrations
  query: |
    with ids as (
        select 'registrations' as feed, 'dispatch_group' as name, dispatch_group as id, file, line
        from staging.stg_registrations
        union all select 'registrations', 'registration_id', registration_id, file, line from staging.stg_registrations
        union all select 'registrations', 'provider', provider, file, line from staging.stg_registrations
        union all select 'locations', 'location_id', location_id, file, line from staging.stg_locations
        union all select 'locations', 'edc', edc, file, line from staging.stg_locations
    )
    select
        min(id) as subject, max(id) as other, feed, name, arg_min(file, (id, line)) as file,
        arg_min(line, (id, line)) as line, count(distinct id) as spellings
    from ids where id is not null
    -- Marks between digits tell numbers apart: 1-11 is not 11-1.
    group by feed, name, ltrim(regexp_replace(
        regexp_replace(lower(id), '(\d)[ _.-]+(\d)', '\1:\2', 'g'), '[ _.-]', '', 'g'
    ), '0')
  rules:
    - code: id_spelt_two_ways
      section: Input format
      severity: warning
      description: No two ids differ only in case, punctuation or leading zeros.
      column: spellings
      expect: to_be_between
      arguments: {max_value: 1}
      message: "{name} is {subject} here and {other} elsewhere, which count as two. Check the spelling."

- judges: staging.stg_events
  feed: events
  query: |
    select
        event_id as subject, file, line,
        date_diff('hour', max(end_utc) over earlier, start_utc) as hours_apart
    from staging.stg_events
    where refused_by is null
    window earlier as (
        partition by event_id, zone order by start_utc, file, line
        rows between unbounded preceding and 1 preceding
    )
  rules:
    - code: event_rows_apart
      section: Input format
      severity: warning
      description: The rows of one event in a zone lie within twelve hours of each other.
      column: hours_apart
      expect: to_be_between
      arguments: {max_value: 12}
      message: It starts {hours_apart} hours after other rows with its id end. Give each event its own.
