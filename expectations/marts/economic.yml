- judges: marts.reduction_hours
  feed: meter
  by_day: operating_date
  query: |
    select
        registration_id || ' on ' || operating_date as subject, operating_date,
        any_value(missing_location_id) as location_id, any_value(missing_date) as missing_date,
        count_if(status = 'missing_meter_data')::int as hours_without_readings,
        count_if(status = 'insufficient_history')::int as hours_without_history,
        count_if(has_skipped_days)::int as hours_with_skipped_days,
        bool_and(coalesce((status = 'ok') = (reduction_kwh is not null), false)) as is_answered
    from marts.reduction_hours
    group by registration_id, operating_date
  rules:
    - code: missing_meter_data
      section: Manual 11, 10.4.1
      severity: warning
      description: Every hour of the event day, and of each day that the baseline needs, is there.
      column: hours_without_readings
      expect: to_be_between
      arguments: {max_value: 0}
      message: Held, as {location_id} lacks readings on {missing_date}. Add them to the meter feed.
    - code: insufficient_history
      section: Manual 11, 10.4.2
      severity: warning
      description: The window holds enough days for a baseline.
      column: hours_without_history
      expect: to_be_between
      arguments: {max_value: 0}
      message: Held, as the window has too few days for a baseline. Add earlier readings.
    - code: incomplete_days_skipped
      section: Manual 11, 10.4.1
      severity: warning
      description: No incomplete day was passed over.
      column: hours_with_skipped_days
      expect: to_be_between
      arguments: {max_value: 0}
      message: The baseline passes over a day that lacks readings, as skip_incomplete_days allows.
    - code: reduction_without_reason
      section: Product guarantee
      severity: error
      description: An hour has a reduction or a reason, and never both.
      column: is_answered
      message: An hour's status and reduction disagree.

- judges: marts.economic_settlement_hours
  by_day: operating_date
  query: |
    select
        resource_id || ' on ' || operating_date as subject, any_value(pnode_id) as pnode_id,
        operating_date, strftime(operating_date, '%Y-%m') as month,
        count_if(status = 'missing_price')::int as hours_without_price,
        count_if(status = 'missing_nbt')::int as hours_without_threshold,
        min(offer_usd_per_mwh) as offer, any_value(nbt_usd_per_mwh) as nbt,
        min(offer_usd_per_mwh - nbt_usd_per_mwh) as least_margin,
        bool_and(
            coalesce(da_credit_usd = 0 or da_lmp_usd_per_mwh >= nbt_usd_per_mwh, da_credit_usd is null)
            and coalesce(rt_energy_usd = 0 or rt_lmp_usd_per_mwh >= nbt_usd_per_mwh, rt_energy_usd is null)
        ) as is_behind_threshold
    from marts.economic_settlement_hours
    group by resource_id, operating_date
  rules:
    - code: missing_price
      section: Manual 11, 10.4.3
      severity: warning
      description: Each dispatched hour has its prices.
      column: hours_without_price
      expect: to_be_between
      arguments: {max_value: 0}
      message: Held, as node {pnode_id} lacks a price for a dispatched hour. Add it to the lmp feed.
    - code: missing_nbt
      section: Manual 11, 10.3.1
      severity: warning
      description: Each dispatched month has a Net Benefits threshold.
      column: hours_without_threshold
      expect: to_be_between
      arguments: {max_value: 0}
      message: Held, as {month} has no threshold. Add PJM's to the nbt_prices feed.
    - code: offer_under_threshold
      section: Manual 11, 10.4.3
      severity: warning
      description: An offer is at least the threshold, without which it draws no make-whole.
      column: least_margin
      expect: to_be_between
      arguments: {min_value: 0}
      message: Offered at ${offer}/MWh, under the threshold of ${nbt}, it draws no make-whole.
    - code: paid_under_threshold
      section: Manual 11, 10.4.3
      severity: error
      description: No energy is paid at a price under the threshold.
      column: is_behind_threshold
      message: An hour is paid although its price is under the threshold, or unknown.

- judges: marts.economic_settlement_days
  by_day: operating_date
  query: |
    select
        owed.resource_id || ' on ' || owed.operating_date as subject, owed.operating_date,
        count(hours.status) = count(*) and bool_and(days.status is not null) as is_answered,
        any_value(days.deviation_mwh) as deviation_mwh,
        count_if(deviation_status = 'missing_deviation_rate')::int as hours_without_rate
    from intermediate.int_dispatch_hours as owed
    left join marts.economic_settlement_hours as hours using (resource_id, hour_start_utc)
    left join marts.economic_settlement_days as days
        on owed.resource_id = days.resource_id and owed.operating_date = days.operating_date
    group by owed.resource_id, owed.operating_date
  rules:
    - code: dispatched_hour_unanswered
      section: Product guarantee
      severity: error
      description: Every dispatched hour and day has a row with a status.
      column: is_answered
      message: A dispatched hour has no row in the settlement.
    - code: missing_deviation_rate
      section: Manual 11, 10.4.3
      severity: warning
      description: A day with a deviation has its balancing operating reserve rate.
      column: hours_without_rate
      expect: to_be_between
      arguments: {max_value: 0}
      message: The charge for {deviation_mwh} MWh is held. Add the day to the deviation_rates feed.

# With no offers at all, there is nothing to have left out.
- judges: marts.economic_settlement_days
  query: |
    select
        if(not has_offer, resource_id || ' on ' || operating_date, null) as subject, has_offer,
        count(*) as row_count
    from (
        select *, if(exists (from staging.stg_dr_offers), make_whole_status <> 'missing_offer', null) as has_offer
        from marts.economic_settlement_days
    )
    group by all
  rules:
    - code: missing_offer
      section: Manual 11, 10.4.3
      severity: warning
      description: A day with an hour in band has its offer.
      column: has_offer
      message: Its make-whole is held. Add the day's offer to the dr_offers feed.
