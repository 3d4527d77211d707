# Input that is well formed, but unlikely to be true. The limits are assumptions.
- judges: intermediate.int_dispatch_hours
  feed: dispatch
  holds: resource
  by_day: operating_date
  query: |
    with capabilities as (
        select resource_id, operating_date, sum(capability_kw) as capability_kw
        from intermediate.int_dispatch_members group by all
    ),
    days as (
        select
            resource_id, operating_date, max(dispatched_mw) as mw,
            max(dispatched_mw) filter (market = 'da') as cleared_mw,
            arg_max(file, (dispatched_mw, line)) as file, arg_max(line, (dispatched_mw, line)) as line
        from intermediate.int_dispatch_hours where refused_by is null group by all
    ),
    judged as (
        select
            *,
            -- A dispatch is in whole steps, which may be more than a small resource has.
            if(capability_kw is not null, greatest(
                doubted_capability_multiple * capability_kw, capability_kw + 1000 * least_step_mw
            ), null) as most_kw,
            round(1000 * mw, 6) <= most_kw as is_likely,
            round(1000 * mw, 6) <= impossible_capability_multiple * nullif(capability_kw, 0)
                as is_possible
        from days left join capabilities using (resource_id, operating_date), seeds.energy_terms
    )
    select
        resource_id || ' on ' || operating_date as subject, resource_id as held_id, operating_date,
        operating_date as start_date, operating_date as end_date, file, line, mw, capability_kw,
        if(not is_possible, null, is_likely) as is_likely, is_possible, 1 as row_count,
        case
            when not is_possible then null
            when round(1000 * cleared_mw, 6) > most_kw then 'award'
            else 'obligation'
        end as holds
    from judged where not (is_likely and is_possible)
    union all by name
    select operating_date, is_likely, is_possible, count(*) as row_count
    from judged where (is_likely and is_possible) is not false group by all
  rules:
    - code: dispatch_over_capability
      section: Manual 11, 10.2.2; the limit is an assumption
      severity: doubt
      description: A dispatch is at most twice its resource's capability, or 0.1 MW over it.
      column: is_likely
      message: It is dispatched for {mw} MW, but can shed {capability_kw} kW. Check both.
    - code: dispatch_impossible
      section: Manual 11, 10.2.2; the limit is an assumption
      severity: error
      description: A dispatch is at most twenty times its resource's capability.
      column: is_possible
      message: Held, as {mw} MW cannot come from {capability_kw} kW. Give mw in MW, not kW.

- judges: intermediate.int_registration_locations
  feed: registrations
  holds: registration
  query: |
    select
        registration_id as subject, start_date, end_date, file, line, location_id, capability_kw,
        participants, count(*) over (partition by subject_id) as sample_size,
        if(participants is not null, metering, null) as metering,
        -- Direct load control's capacity counts its participants, and reads no meter.
        case when participants > sample_size and not coalesce(
            program like '%capacity_only'
            and registration_id in (select registration_id from raw.nominations where measurement = 'dlc'), false
        ) then
            coalesce(nullif(metering, 'pilot'), business_segment) is not null or capability_kw <= home_kw
        end as is_described
    from intermediate.int_registration_locations, seeds.registration_limits
    where coalesce(status, 'confirmed') in ('confirmed', 'pending')
  rules:
    - code: participants_on_metered_site
      section: Tariff 1.5A.4, 8.3
      severity: error
      description: A location that is metered for itself stands for no other participants.
      column: metering
      expect: to_not_be_in_set
      arguments: {value_set: [hourly]}
      message: >
        participants is {participants}, which multiplies its load, but {location_id} is metered
        hourly. Clear participants, or make its metering sampled.
    - code: participants_under_sample
      section: Tariff 1.5A.4, 8.3
      severity: error
      description: A sample stands for at least as many homes as it has.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: participants, column_B: sample_size, or_equal: true}
      message: participants is {participants}, but the sample has {sample_size}. Correct or clear it.
    - code: sample_unconfirmed
      section: Tariff 1.5A.4, 8.3; the size is an assumption
      severity: doubt
      description: The locations of a sample are listed as sampled or as residential, or shed 25 kW or less.
      column: is_described
      message: >
        participants is {participants}, which multiplies its load, but {location_id} sheds {capability_kw} kW
        and nothing says that it is in a sample of homes. Give its metering, or clear participants.

# A settlement that PJM confirmed shows that the registration was still in force on that day.
- judges: staging.stg_registrations
  feed: registrations
  holds: registration
  query: |
    with confirmed as (
        select registration_id, max(operating_date) as confirmed_date
        from raw.submissions where status = 'confirmed' group by registration_id
    ),
    approved as (
        select registration_id, location_id, first_date, last_date, approved_on
        from staging.stg_nominations where approved_on is not null
    )
    select
        registration_id as subject, file, line, stated_status, end_date as last_day,
        greatest(start_date, confirmed_date + 1) as start_date, end_date,
        concat_ws(' ', stated_status, end_date) as doubted,
        if(stated_status in ('terminated', 'expired'), as_of_date, null) as as_of_date,
        case when stated_status = 'withdrawn' then not exists (
            from approved
            where approved.registration_id = own.registration_id and approved.location_id = own.location_id
                and greatest(first_date, own.start_date) <= least(last_date, own.end_date, as_of_date)
        ) end as was_never_approved
    from staging.stg_registrations as own left join confirmed using (registration_id), run.as_of
  rules:
    - code: ended_without_date
      section: Manual 11, 10.2.2
      severity: doubt
      description: A terminated or expired registration has reached its end date.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: as_of_date, column_B: last_day, or_equal: true}
      message: It is {stated_status}, but its end_date, {last_day}, has not come. Give its last day in force.
    - code: withdrawn_after_approval
      section: Manual 18, 4.3.5
      severity: doubt
      description: A withdrawn registration was never in force, so it has no approved nomination.
      column: was_never_approved
      message: >
        It is withdrawn, so it counts on no day, but its nomination was approved. If it was ever in force,
        make it terminated, with its last day as end_date.

- judges: staging.stg_dr_offers
  holds: offer
  query: |
    select
        resource_id || ' on ' || operating_date as subject, resource_id as held_id, 'dr_offers' as feed,
        arg_max(file, price_usd_per_mwh) as file, arg_max(line, price_usd_per_mwh) as line,
        operating_date as start_date, operating_date as end_date, max(price_usd_per_mwh) as price,
        any_value(impossible_usd_per_mwh) as limit_usd_per_mwh
    from staging.stg_dr_offers, seeds.energy_terms where refused_by is null
    group by resource_id, operating_date
    union all
    select
        registration_id, registration_id, 'registrations', file, line, start_date, end_date,
        minimum_dispatch_usd_per_mwh, impossible_usd_per_mwh
    from staging.stg_registrations, seeds.energy_terms where minimum_dispatch_usd_per_mwh is not null
  rules:
    - code: offer_price_impossible
      section: Manual 11, 10.3; tariff 8.8; the limit is an assumption
      severity: error
      description: An economic or emergency offer is under $9,999/MWh.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: limit_usd_per_mwh, column_B: price}
      message: It is offered at ${price}/MWh, so its make-whole is held. Correct the price.

# A shutdown cost is paid whatever its size, so it is weighed against the MW that it buys. A small site's
# cost need not be small, so none counts as under 1 MW.
- judges: staging.stg_dr_offers
  holds: offer
  query: |
    with costs as (
        select
            resource_id as subject, 'dr_offers' as feed, arg_min(file, line) as file, min(line) as line,
            operating_date as start_date, operating_date as end_date,
            max(shutdown_cost_usd) as cost, max(upper_mw) as mw
        from staging.stg_dr_offers where refused_by is null
        group by resource_id, operating_date
        union all
        select
            registration_id, 'registrations', arg_min(file, line), min(line), start_date, end_date,
            max(shutdown_cost_usd), any_value(mw)
        from staging.stg_registrations
        join (
            select registration_id, max(capability_kw) / 1000 as mw
            from intermediate.int_registration_spans group by registration_id
        ) using (registration_id)
        where refused_by is null
        group by registration_id, start_date, end_date
    )
    select
        *, subject as held_id, cost::text as doubted, 10000 * greatest(mw, 1) as most_usd,
        min(start_date) over (partition by subject, cost) as since
    from costs where cost is not null
  rules:
    - code: unusual_shutdown_cost
      section: Manual 11, 10.3; tariff 8.8; the limit is an assumption
      severity: doubt
      description: An economic or emergency shutdown cost is at most $10,000, or that much for each MW.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: most_usd, column_B: cost, or_equal: true}
      message: Its shutdown cost is ${cost}, and for its size is usually under ${most_usd}. Check that it is in dollars.

- judges: staging.stg_nbt_prices
  holds: feed_rows
  query: |
    with figures as (
        select
            'nbt_prices' as feed, 'market' as held_kind, strftime(month, '%Y-%m') as subject, file, line,
            month as start_date, last_day(month) as end_date, 'price' as name,
            posted_usd_per_mwh as value, 5 as low, 200 as high
        from staging.stg_nbt_prices
        union all
        select
            'deviation_rates', 'market', operating_date::text, file, line, operating_date, operating_date,
            'price', price, 0, 100
        from raw.deviation_rates where price >= 0
        union all
        select
            'loss_derations', 'edc', edc, arg_max(file, (factor, line)), arg_max(line, (factor, line)),
            operating_date, operating_date, 'factor', max(factor), 0, 0.15
        from raw.loss_derations join intermediate.int_calendar_hours using (hour_start_utc)
        where factor >= 0 and factor < 1 group by edc, operating_date
        union all
        select 'locations', 'location', location_id, file, line, starts_on, ends_on, 'loss_factor', loss_factor, 1, 1.3
        from staging.stg_location_periods where loss_factor between 1 and 2 and not is_gap
    )
    select
        * replace (low::double as low, high::double as high), value between low and high as is_usual,
        if(feed = 'locations', 'location', null) as holds
    from figures
  rules:
    - code: unusual_figure
      section: Input format; the ranges are assumptions
      severity: doubt
      description: Thresholds, deviation rates and loss and de-ration factors are in their usual ranges.
      column: is_usual
      message: "{name} is {value}, and is usually from {low} to {high}. Check it, and its unit."

# No auction has cleared above a quarter of the highest price here. A year's price is 365 times a day's.
- judges: intermediate.int_capacity_commitments
  holds: feed_rows
  query: |
    with figures as (
        select
            'capacity_commitments' as feed, 'provider' as held_kind, provider as held_id, zone, delivery_year,
            file, line, start_date, end_date, 'price' as name, price as value
        from raw.capacity_commitments
        union all
        select
            'capacity_parameters', 'market', '', zone, delivery_year, file, line, null, null,
            unnest(['final_zonal_capacity_price', 'auction_price', 'net_cone', 'non_performance_rate', 'non_curtailment_rate']),
            unnest([final_zonal_capacity_price, auction_price, net_cone, non_performance_rate, non_curtailment_rate])
        from raw.capacity_parameters
    )
    select
        concat_ws(' ', nullif(held_id, ''), zone, delivery_year) as subject, feed, file, line,
        held_kind, held_id, zone as held_zone, name, value,
        coalesce(start_date, make_date(delivery_year[:4]::int, 6, 1)) as start_date,
        coalesce(end_date, make_date(delivery_year[:4]::int + 1, 5, 31)) as end_date,
        if(name like '%rate', '$/MWh', '$/MW-day') as unit,
        value <= if(name like '%rate', 20000, 2000) as is_usual
    from figures where value is not null
  rules:
    - code: unusual_capacity_price
      section: Input format; the limits are assumptions
      severity: doubt
      description: A capacity price is at most $2,000/MW-day, and a charge rate at most $20,000/MWh.
      column: is_usual
      message: "{name} is {value}, far above any of PJM's. Check that it is in {unit}."

- judges: intermediate.int_location_days
  feed: meter
  holds: readings
  by_day: operating_date
  query: |
    with zeros as (
        select location_id, operating_date, estimated_zero_bits
        from intermediate.int_location_days where estimated_zero_bits > 0
    ),
    dispatched as (
        select location_id, operating_date, bit_or(1 << hour_ending) as bits
        from zeros
        join intermediate.int_dispatch_locations using (location_id, operating_date)
        join intermediate.int_dispatch_hours using (resource_id, operating_date)
        group by all
    )
    select
        location_id || ' on ' || operating_date as subject, location_id as held_id, operating_date,
        operating_date as start_date, operating_date as end_date,
        bit_count(estimated_zero_bits) as hours,
        hours < 23 and estimated_zero_bits & coalesce(bits, 0) = 0 as is_credible, 1 as row_count
    from zeros left join dispatched using (location_id, operating_date)
    union all by name
    select operating_date, true as is_credible, count(*) as row_count
    from intermediate.int_location_days where estimated_zero_bits = 0 group by operating_date
  rules:
    - code: estimated_zeros
      section: Manual 11, 10.4.1; holding them is an assumption
      severity: error
      description: No whole day, and no dispatched hour, is an estimate of zero.
      column: is_credible
      message: >
        {hours} hours are estimated at zero, as when a meter is out. What rests on that day is held.
        Send the real readings.

- judges: intermediate.int_location_days
  feed: meter
  query: |
    select location_id as subject, max(operating_date) as last_day, any_value(as_of_date) as as_of_date
    from intermediate.int_location_days, run.as_of group by location_id
  rules:
    - code: reading_after_as_of
      section: Input format
      severity: warning
      description: No reading is dated after the as-of date.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: as_of_date, column_B: last_day, or_equal: true}
      message: It has readings on {last_day}, after {as_of_date}. They earn nothing. Check their dates.

- judges: staging.stg_loss_derations
  feed: loss_derations
  holds: deration
  query: |
    with given as (
        select edc, operating_date, hour_start_utc
        from staging.stg_loss_derations join intermediate.int_calendar_hours using (hour_start_utc)
    ),
    spans as (
        select edc, min(hour_start_utc) as first_utc, max(hour_start_utc) as last_utc
        from given group by edc
    ),
    called as (
        select edc, operating_date, hour_start_utc
        from intermediate.int_dispatch_members
        join intermediate.int_dispatch_hours using (resource_id, operating_date)
        where edc in (select edc from spans)
        union
        select edc, operating_date, hour_start_utc
        from intermediate.int_emergency_calls where unpaid_because is null
    )
    select
        edc as subject, operating_date as start_date, operating_date as end_date,
        count(*) - count(given.hour_start_utc) as hours_without_factor
    from called
    join spans using (edc)
    left join given using (edc, operating_date, hour_start_utc)
    where hour_start_utc between first_utc and last_utc
    group by edc, operating_date
  rules:
    - code: deration_missing
      section: Manual 11, 10.4.3
      severity: doubt
      description: Between an EDC's first and last de-ration factor, each called hour has one.
      column: hours_without_factor
      expect: to_be_between
      arguments: {max_value: 0}
      message: "{hours_without_factor} called hours of {start_date} have no factor, and would count as 0. Add them."
