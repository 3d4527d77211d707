# A name that matches nothing holds what it names, and what the nearest name that it could mean does.
# A row of parameters could mean only a zone that has a commitment and no row. A row of PRD could mean
# only a provider that is committed in that zone. Assessment intervals are held by their own model.
- judges: staging.stg_locations
  holds: no_amount
  query: |
    with zones as (
        select zone as spelling, zone from seeds.zone_ldas
        union select load_code, zone from seeds.zones
        union select spelling, zone from seeds.zone_spellings
        union select sub_zone, sub_zone from staging.stg_locations where sub_zone is not null
    ),
    known as (
        select 'zone' as kind, spelling as name, zone as meant from zones
        union select 'provider', provider, provider from raw.registrations
        union select 'provider', provider, provider from raw.capacity_commitments
        union select 'PRD provider', provider, provider from staging.stg_prd_positions
    ),
    committed as (
        select provider, zone, whole_zone, first_date, last_date, false as is_prd
        from intermediate.int_capacity_commitments
        union select provider, zone, whole_zone, start_date, end_date, true from staging.stg_prd_positions
    ),
    yearly (feed, holds, name, provider, file, line, delivery_year) as (
        select 'capacity_parameters', 'feed_rows', zone, null, file, line, delivery_year from raw.capacity_parameters
        union all select 'capacity_commitments', 'capacity_charges', zone, provider, file, line, delivery_year from raw.capacity_commitments
        union all select 'prd_commitments', 'prd_committed', zone, provider, file, line, delivery_year from raw.prd_commitments
    ),
    timed (kind, feed, holds, name, provider, zone, file, line, moment) as (
        select 'zone', 'assessment_intervals', 'no_amount', zone, null, null, file, line, start_utc from raw.assessment_intervals
        union all select 'zone', 'events', 'prd_performance', zone, null, null, file, line, start_utc from raw.events where kind = 'max_emergency'
        union all select 'zone', 'prd_tests', 'prd_performance', zone, provider, null, file, line, start_utc from raw.prd_tests
        union all select 'PRD provider', 'prd_tests', 'prd_performance', provider, null, zone, file, line, start_utc from raw.prd_tests
        union all select
            if(provider in (select provider from staging.stg_prd_positions), 'PRD provider', 'provider'),
            'compliance_filings', 'feed_rows', provider, null, events.zone, filed.file, filed.line, start_utc
        from raw.compliance_filings as filed left join raw.events as events using (event_id)
    ),
    named (kind, feed, holds, name, provider, zone, file, line, start_date, end_date) as (
        select
            'zone', feed, holds, name, provider, null, file, line,
            make_date(delivery_year[:4]::int, 6, 1), make_date(delivery_year[:4]::int + 1, 5, 31)
        from yearly
        union all select kind, feed, holds, name, provider, zone, file, line, operating_date, operating_date
        from timed left join intermediate.int_calendar_hours on date_trunc('hour', moment) = hour_start_utc
        union all select 'zone', 'dr_modifications', 'no_amount', zone, null, null, file, line, null, null from raw.dr_modifications
        union all select 'provider', 'dr_modifications', 'no_amount', provider, null, null, file, line, null, null from raw.dr_modifications
        union all select 'PRD provider', 'prd_registrations', 'zone_prd', provider, null, zone, file, line, start_date, end_date
        from staging.stg_prd_registrations where exists (from raw.prd_commitments)
    ),
    names as (
        select * replace (min(line) as line), (kind, name) in (select (kind, name) from known) as is_known
        from named where name is not null group by all
    ),
    nearest as (
        select
            names.*,
            arg_min(meant, (levenshtein(known.name[:100], names.name[:100]), meant)) as nearest,
            arg_min(meant, (levenshtein(known.name[:100], names.name[:100]), meant)) filter (case
                when feed = 'capacity_parameters' then
                    meant in (select unnest([zone, whole_zone]) from committed where year(first_date) = year(start_date))
                    and meant not in (
                        select zones.zone from yearly as given join zones on given.name = zones.spelling
                        where given.feed = 'capacity_parameters' and given.delivery_year[:4]::int = year(start_date)
                    )
                when names.kind = 'PRD provider' then meant in (
                    select committed.provider from committed
                    where is_prd and coalesce(names.zone in (committed.zone, whole_zone), true)
                        and first_date <= end_date and last_date >= start_date
                )
                else true
            end) as likeliest
        from names left join known using (kind)
        where not is_known
        group by all
    )
    select
        name as subject, kind, feed, file, line, start_date, end_date, is_known, feed as doubted,
        coalesce(nearest, 'none') as nearest,
        if(likeliest is null or start_date is null, 'no_amount', holds) as holds,
        if(kind = 'zone', provider, likeliest) as held_id,
        if(held_id is null, 'market', 'provider') as held_kind,
        unnest(if(kind = 'zone', [name, likeliest], [zone])) as held_zone
    from nearest
    union all by name
    select distinct name as subject, is_known from names where is_known
  rules:
    - code: capacity_name_unknown
      section: Input format
      severity: doubt
      description: A zone or provider that a capacity or PRD row names is a known one.
      column: is_known
      message: No {kind} has this name, and the nearest is {nearest}. Correct it.

- judges: intermediate.int_capacity_commitments
  feed: capacity_commitments
  holds: zone_capacity
  query: |
    with nominated as (
        select distinct provider, zone, sub_zone, delivery_year from intermediate.int_nominations
        where has_capacity
    ),
    uncommitted as (
        from nominated anti join intermediate.int_capacity_commitments using (provider, delivery_year)
    )
    select distinct
        concat(provider, ' in ', zone, ' for ', delivery_year) as subject, provider as held_id,
        zone, whole_zone, zone as held_zone, first_date as start_date, last_date as end_date, file, line,
        case when zone <> whole_zone then (
            select bool_or(sub_zone is not distinct from committed.zone) or bool_and(sub_zone is not null)
            from nominated
            where (provider, zone, delivery_year) = (committed.provider, committed.whole_zone, committed.delivery_year)
        ) end as has_sub_zone,
        case when (provider, delivery_year) not in (select (provider, delivery_year) from nominated) then (
            select min(provider) from uncommitted
            where (zone, delivery_year) = (committed.whole_zone, committed.delivery_year) and (
                levenshtein(lower(provider[:100]), lower(committed.provider[:100])) = 1
                or starts_with(lower(provider), lower(committed.provider) || ' ')
                or starts_with(lower(committed.provider), lower(provider) || ' ')
            )
        ) end as namesake
    from intermediate.int_capacity_commitments as committed
  rules:
    - code: commitment_sub_zone_empty
      section: Manual 18, 4.3.3
      severity: doubt
      description: Where a sub-zone is committed, some location in it says so.
      column: has_sub_zone
      message: >
        The provider's locations in {whole_zone} leave sub_zone blank, so none backs this commitment. Give
        {zone} as the sub_zone of those that lie in it.
    - code: commitment_provider_unknown
      section: Input format
      severity: doubt
      description: A provider with no nomination does not have nearly the name of one with no commitment.
      column: namesake
      expect: to_be_null
      message: It has no nomination, and {namesake} has no commitment. If they are one, spell it one way.

# kW given for MW makes a figure 1,000 times too large. A provider may be far short of its commitment, or
# sell little of its load management, so only a gap of that order is a doubt.
- judges: intermediate.int_capacity_commitments
  holds: capacity_commitment
  query: |
    with sold as (
        select
            'capacity_commitments' as feed, 'capacity_commitment' as holds, provider, zone, delivery_year,
            file, line, ucap_mw as mw
        from raw.capacity_commitments
        union all
        select 'prd_commitments', 'prd_committed', provider, zone, delivery_year, file, line, nominal_mw
        from raw.prd_commitments
    ),
    registered as (
        select 'capacity_commitments' as feed, provider, delivery_year, sum(nominated_kw) as kw
        from intermediate.int_nominations group by all
        union all
        select 'prd_commitments', provider, delivery_year, sum(expected_peak_kw - mesl_kw)
        from raw.prd_registrations
        join (select distinct provider, delivery_year from raw.prd_commitments) using (provider)
        where
            start_date <= make_date(delivery_year[:4]::int + 1, 5, 31)
            and end_date >= make_date(delivery_year[:4]::int, 6, 1)
        group by all
    )
    select
        concat_ws(' ', provider, zone, delivery_year) as subject, provider as held_id, zone as held_zone,
        feed, holds, file, line, mw, mw::text as doubted, round(kw / 1000, 3) as registered_mw,
        make_date(delivery_year[:4]::int, 6, 1) as start_date, make_date(delivery_year[:4]::int + 1, 5, 31) as end_date,
        mw <= 300 * kw / 1000 and (
            feed = 'capacity_commitments'
            or kw / 1000 <= 300 * sum(mw) over (partition by feed, provider, delivery_year)
        ) as is_in_scale
    from sold join registered using (feed, provider, delivery_year)
    where mw > 0 and kw > 0
  rules:
    - code: commitment_out_of_scale
      section: Input format; the limit is an assumption
      severity: doubt
      description: A commitment is at most 300 times what its provider has registered, and registered PRD at most 300 times what is committed.
      column: is_in_scale
      message: It commits {mw} MW, and the provider has registered {registered_mw} MW in all. Check the units of both.

# Rows are told apart as they are written, so a zone's two names, or a date and its default, make two.
- judges: intermediate.int_capacity_commitments
  holds: capacity_commitment
  query: |
    with spellings as (
        select load_code as zone, zone as usual from seeds.zones
        union select spelling, zone from seeds.zone_spellings
    ),
    given as (
        select 'capacity_commitments' as feed, 'capacity_commitment' as holds, * from raw.capacity_commitments
        union all by name
        select 'prd_commitments' as feed, 'prd_committed' as holds, nominal_mw as ucap_mw, * from raw.prd_commitments
    ),
    terms as (
        select
            given.* replace (
                coalesce(start_date, make_date(delivery_year[:4]::int, 6, 1)) as start_date,
                coalesce(end_date, make_date(delivery_year[:4]::int + 1, 5, 31)) as end_date
            ),
            coalesce(usual, zone) as held_zone, (zone, given.start_date, given.end_date) as written
        from given left join spellings using (zone)
    )
    select
        concat_ws(' ', provider, held_zone, product, auction) as subject, provider as held_id, held_zone,
        feed, holds, start_date, end_date, max(file) as file, arg_max(line, (file, line)) as line,
        min(file) as other_file, arg_min(line, (file, line)) as other_line,
        count(distinct written) as row_total, list_sort(list(ucap_mw))::varchar as doubted
    from terms group by all
  rules:
    - code: commitment_repeated
      section: Input format
      severity: doubt
      description: No commitment is listed twice, under two names of its zone or with and without its dates.
      column: row_total
      expect: to_be_between
      arguments: {max_value: 1}
      message: Line {other_line} of {other_file} has the same terms, and both count. If they are one, remove one.

# An auction has one result, so a later row corrects it. A second trade may well have the same dates.
- judges: intermediate.int_capacity_commitments
  feed: capacity_commitments
  holds: capacity_commitment
  query: |
    select
        concat_ws(' ', provider, given.zone, delivery_year, product, auction) as subject, provider as held_id,
        given.zone as held_zone, file, line, other_file, seen, doubted, replaced.start_date, replaced.end_date,
        case when auction in ('bilateral', 'replacement') then reason is null end as is_only_trade,
        case when auction not in ('bilateral', 'replacement') then reason is null end as is_only_result
    from raw.capacity_commitments as given
    left join (from run.contested_rows where reason = 'replaced') as replaced using (file, line)
  rules:
    - code: trade_replaced
      section: Input format
      severity: doubt
      description: No two files give different trades the same provider, zone, product, kind and dates.
      column: is_only_trade
      message: >
        It replaces a row of {other_file}: {seen}. If they are two trades, give one row with their total MW
        and weighted price, and retract the other file.
    - code: commitment_replaced
      section: Input format
      severity: warning
      description: An auction's result is in one file.
      column: is_only_result
      message: >
        It replaces a row of {other_file}: {seen}. If they are two commitments, give one row with their total
        MW and weighted price.
