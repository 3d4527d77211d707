- judges: marts.settlement_claims
  feed: submissions
  by_day: operating_date
  query: |
    select
        registration_id || ' on ' || operating_date as subject, operating_date, file, line,
        replace(forfeit_reason, '_', ' ') as reason, if(forfeit_reason is null, status, null) as standing
    from marts.settlement_claims
  rules:
    - code: settlement_forfeited
      section: Manual 11, 10.4.1 and 10.4.3; tariff 8.7
      severity: warning
      description: A settlement is filed within 60 days, and confirmed within 75.
      column: reason
      expect: to_be_null
      message: "It settles at 0 kW: {reason}. If PJM's record differs, correct the submissions feed."
    - code: settlement_not_payable
      section: Manual 11, 10.4.1 and 10.4.3; tariff 8.7
      severity: warning
      description: No settlement stands denied, withdrawn or disputed.
      column: standing
      expect: to_not_be_in_set
      arguments: {value_set: [denied, withdrawn, disputed]}
      message: It stands {standing}, so its amounts are held. Record its refiling, or PJM's decision, in submissions.

# Only the day that completes a run is flagged. A day off counts with the business day before it.
- judges: marts.settlement_claims
  feed: submissions
  query: |
    with settled as (
        select registration_id, operating_date, business_day_number, is_business_day, file, line
        from marts.settlement_claims join intermediate.int_calendar_days using (operating_date)
        where kind = 'economic' and forfeit_reason is null
    ),
    runs as (
        select
            *,
            business_day_number
            - dense_rank() over (partition by registration_id order by business_day_number) as run
        from settled
    ),
    completing as (
        select registration_id || ' on ' || operating_date as subject, file, line, settlement_run_days
        from runs, run.settings
        qualify is_business_day and settlement_run_days
            = dense_rank() over (partition by registration_id, run order by business_day_number)
    )
    select *, false as is_occasional, 1 as row_count from completing
    union all by name
    select true as is_occasional, count(*) - (select count(*) from completing) as row_count
    from settled having count(*) > 0
    union all by name
    select count(*) as row_count from marts.settlement_claims
    where kind <> 'economic' or forfeit_reason is not null having count(*) > 0
  rules:
    - code: daily_settlement_run
      section: Manual 11, 10.1
      severity: warning
      description: No run of daily settlements keeps an outdated baseline alive.
      column: is_occasional
      message: >
        It has been settled on {settlement_run_days} business days in a row. PJM disallows such days
        if its normal load has changed.

- judges: marts.emergency_settlements
  query: |
    with owed as (
        select
            event_id, registration_id, count(hours.status) = count(*) as has_hours,
            min(missing_location_id) as location_id, min(missing_date) as missing_date
        from intermediate.int_event_location_hours as called
        left join marts.emergency_settlement_hours as hours
            using (event_id, registration_id, location_id, hour_start_utc)
        where kind in ('emergency', 'pre_emergency')
        group by event_id, registration_id
    )
    select
        registration_id || ' in ' || event_id as subject, status,
        coalesce(has_hours, true) and status is not null as is_answered,
        coalesce(' (' || location_id || ' on ' || missing_date || ')', '') as gap,
        energy_credit_usd,
        if(
            make_whole_status = 'missing_offer', 'Give it a minimum_dispatch_price, or 0 if it has none.',
            'Add the offer of the economic dispatch that it overlaps to dr_offers, for its shutdown cost.'
        ) as remedy,
        if(energy_credit_usd is not null, make_whole_status, null) as make_whole_status
    from owed
    full join marts.emergency_settlements using (event_id, registration_id)
  rules:
    - code: emergency_hour_unanswered
      section: Product guarantee
      severity: error
      description: Every hour that an emergency dispatched has a row with a status.
      column: is_answered
      message: A dispatched hour has no row in the settlement.
    - code: emergency_energy_held
      section: Tariff 8.3, 8.7 and 8.8
      severity: warning
      description: An emergency has its real readings, its baseline and its prices.
      column: energy_credit_usd
      expect: to_not_be_null
      message: Its energy is held by {status}{gap}. See the table emergency_settlement_hours.
    - code: missing_emergency_offer
      section: Tariff 8.8
      severity: warning
      description: A registration that earns emergency energy has an offer to be made whole to.
      column: make_whole_status
      expect: to_not_be_in_set
      arguments: {value_set: [missing_offer, missing_economic_offer]}
      message: Its make-whole is held. {remedy}

- judges: marts.emergency_settlement_hours
  by_day: operating_date
  query: |
    with emergency as (
        select location_id, operating_date, hour_start_utc, count(*) as payment_count
        from marts.emergency_settlement_hours
        where delivered_mwh <> 0 or energy_credit_usd <> 0
        group by all
    ),
    economic as not materialized (
        from marts.economic_settlement_hours
        join intermediate.int_dispatch_locations using (resource_id, operating_date)
        where rt_energy_usd is not null
    ),
    -- A resource is paid for a location unless it gave up that part of its capability.
    given_up as (
        select location_id, operating_date, resource_id, hour_start_utc
        from economic semi join emergency using (location_id, hour_start_utc)
        qualify coalesce(
            sum(resource_share) over (partition by resource_id, hour_start_utc)
            <= emergency_share + 1e-7,
            true
        )
    ),
    hours as (
        select
            location_id, min(operating_date) as operating_date, hour_start_utc,
            sum(payment_count) as payment_count
        from (
            from emergency
            union all
            select location_id, operating_date, hour_start_utc, 1 from economic
            union all
            select location_id, operating_date, hour_start_utc, -1 from given_up
        )
        group by all
    )
    select
        location_id as subject, operating_date, cast(max(payment_count) as int) as payment_count,
        arg_max(hour_start_utc, payment_count) as hour_start_utc
    from hours group by location_id, operating_date
  rules:
    - code: location_hour_paid_twice
      section: Product guarantee; Manual 11, 10.4.5
      severity: error
      description: No location's hour is paid for twice.
      column: payment_count
      expect: to_be_between
      arguments: {max_value: 1}
      message: The hour from {hour_start_utc} UTC is paid for {payment_count} times.

- judges: marts.economic_charge_hours
  feed: market_load
  query: |
    with sides as (
        select 'economic energy on ' || operating_date as subject, da_credit_usd + rt_credit_usd as credit_usd
        from marts.economic_settlement_days
        union all by name
        select 'economic energy on ' || operating_date as subject, participant, status, charge_usd
        from marts.economic_charge_hours
        union all by name
        select 'emergency energy' as subject, energy_credit_usd + coalesce(make_whole_usd, 0) as credit_usd
        from marts.emergency_settlements
        union all by name
        select 'emergency energy' as subject, participant, status, charge_usd
        from marts.emergency_charge_hours
    )
    select
        subject, coalesce(sum(credit_usd), 0) as credits, coalesce(sum(charge_usd), 0) as charges,
        string_agg(distinct status, ', ' order by status)
            filter (participant = 'unallocated' and charge_usd <> 0) as reasons,
        exists (from staging.stg_market_load) as has_market_load
    from sides group by subject
  rules:
    - code: charges_differ_from_credits
      section: Product guarantee
      severity: error
      description: Charges, with what is unallocated, equal credits to the cent.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: credits, column_B: charges}
      message: Credits are ${credits}, but charges are ${charges}.
    - code: cost_unallocated
      section: Manual 11, 10.4.4; tariff 8.8
      severity: warning
      description: Each hour's credits are charged to market participants.
      column: reasons
      expect: to_be_null
      arguments:
        row_condition:
          {type: comparison, column: {name: has_market_load}, operator: "==", parameter: true}
      message: "Some of its cost has no payer: {reasons}. Check the market_load and lmp feeds."
