# Only a price that an amount may use is judged: of a dispatched hour at the resource's node or a zone's,
# of an event's hour, or of a PRD location.
- judges: staging.stg_lmp
  feed: lmp
  holds: price
  by_day: operating_date
  query: |
    with given as not materialized (
        select prices.*, hour_start_utc, operating_date
        from staging.stg_lmp as prices
        join intermediate.int_calendar_hours on date_trunc('hour', interval_start_utc) = hour_start_utc
    ),
    odd as (
        select
            pnode_id, market, hour_start_utc, given.operating_date, given.file, given.line,
            given.lmp_usd_per_mwh, rival_usd_per_mwh, is_shortened,
            not given.is_current and not coalesce(shown.is_current, false) as is_superseded,
            coalesce(abs(given.lmp_usd_per_mwh - rival_usd_per_mwh)
                > 0.01 * greatest(abs(given.lmp_usd_per_mwh), abs(rival_usd_per_mwh)), false) as is_contested
        from given
        left join marts.lmp_hours as shown using (pnode_id, market, hour_start_utc)
        where is_superseded or is_shortened or is_contested
    ),
    used as (
        from odd
        semi join (
            select pnode_id, unnest(['rt', market]) as market, hour_start_utc
            from intermediate.int_dispatch_members
            join intermediate.int_dispatch_hours using (resource_id, operating_date)
        ) using (pnode_id, market, hour_start_utc)
        union
        from odd where market = 'rt' and (
            hour_start_utc in (select hour_start_utc from intermediate.int_event_hours)
            or pnode_id in (select pnode_id from staging.stg_prd_registrations)
            or pnode_id in (select pnode_id from seeds.zones)
                and hour_start_utc in (select hour_start_utc from intermediate.int_dispatch_hours)
                and operating_date in (select operating_date from staging.stg_market_load)
        )
    )
    select
        pnode_id as subject, operating_date, operating_date as start_date, operating_date as end_date,
        arg_min(file, (file, line)) as file, arg_min(line, (file, line)) as line, count(*) as row_count,
        string_agg(
            concat_ws(' ', market, hour_start_utc, lmp_usd_per_mwh, rival_usd_per_mwh), ','
            order by market, hour_start_utc, lmp_usd_per_mwh
        ) as doubted,
        not is_superseded as is_current, not is_shortened as is_as_spaced, not is_contested as is_agreed
    from used group by pnode_id, operating_date, is_superseded, is_shortened, is_contested
    union all by name
    select operating_date, true as is_current, true as is_as_spaced, true as is_agreed, sum(count)::bigint as row_count
    from (select operating_date, 1 as count from given union all select operating_date, -1 from odd)
    group by operating_date having row_count > 0
  rules:
    - code: lmp_superseded
      section: Data Miner's versions; the choice is an assumption
      severity: doubt
      description: Each price that an amount uses has a current version.
      column: is_current
      message: >
        {row_count} prices of {start_date} have no current version, so the highest version stands in.
        Export them again.
    - code: lmp_length_from_other_file
      section: Input format
      severity: doubt
      description: A file of a few prices states their length, or agrees with the node's other files.
      column: is_as_spaced
      message: >
        {row_count} prices on the hour count as five-minute ones, like those they revise. Add to
        format.toml in the file's folder: interval_minutes = 5 or interval_minutes = 60
    - code: lmp_sources_disagree
      section: Input format
      severity: doubt
      description: A price that does not say what it is agrees within 1% with PJM's verified one of the same run.
      column: is_agreed
      message: >
        {row_count} prices of {start_date} differ from those of another file that came in the same run, and
        nothing says which is newer. Retract the wrong file.

- judges: staging.stg_lmp
  feed: lmp
  query: |
    select pnode_id || ' ' || market as subject, file, is_verified, min(line) as line, count(*) as row_count
    from staging.stg_lmp where not is_verified group by all
    union all by name
    select is_verified, count(*) as row_count from staging.stg_lmp where is_verified is not false group by all
  rules:
    - code: lmp_unverified
      section: Data Miner's feeds; the choice is an assumption
      severity: warning
      description: Each price is a verified one.
      column: is_verified
      message: >
        {row_count} prices are unverified. Credits that rest on them are estimates, until verified ones
        are loaded.
