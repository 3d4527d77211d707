- judges: raw.nominations
  feed: nominations
  query: |
    select
        concat(registration_id, ' at ', location_id, ' for ', delivery_year) as subject,
        load_id, file, line, coalesce(product, '(blank)') as product,
        coalesce(measurement, '(blank)') as measurement,
        case when measurement = 'gld' then coalesce(comparison_method, 'customer_baseline') end
            as comparison_method,
        least(
            plc_kw, firm_service_level_kw, guaranteed_drop_kw, committed_kw, nominated_kw, impact_kw,
            participants, winter_peak_load_kw, winter_firm_service_level_kw,
            winter_guaranteed_drop_kw
        ) as lowest,
        case when coalesce(outage_start_date, outage_end_date) is not null then coalesce(
            product in ('annual', 'capacity_performance', 'summer_period')
            and outage_start_date between make_date(delivery_year[:4]::int, 10, 1) and outage_end_date
            and outage_end_date <= make_date(delivery_year[:4]::int + 1, 4, 30),
            false
        ) end as is_outage_allowed
    from raw.nominations
  rules:
    - code: nomination_product
      section: Tariff DD-1 A.1; Manual 18, 4.3.1
      severity: error
      description: A nomination is for one of PJM's products.
      column: product
      expect: to_be_in_set
      arguments: &products
        value_set: [capacity_performance, summer_period, limited, extended_summer, annual]
      message: &use_a_product >
        product is {product}. Use capacity_performance or summer_period, or through 2019/2020
        limited, extended_summer or annual.
    - code: nomination_measurement
      section: Tariff DD-1 G
      severity: error
      description: A nomination is a firm service level, a guaranteed drop or direct load control.
      column: measurement
      expect: to_be_in_set
      arguments: {value_set: [fsl, gld, dlc]}
      message: measurement is {measurement}. Use fsl, gld or dlc.
    - code: comparison_method_unknown
      section: Tariff 8.9, DD-1 K
      severity: error
      description: A guaranteed drop is compared by one of the five methods.
      column: comparison_method
      expect: to_be_in_set
      arguments: {value_set: [customer_baseline, same_day, comparable_day, regression, generation]}
      message: >
        comparison_method is {comparison_method}. Use customer_baseline, same_day, comparable_day,
        regression or generation.
    - code: nomination_negative
      section: Manual 18, 4.3.7
      severity: error
      description: No quantity of a nomination is negative.
      column: lowest
      expect: to_be_between
      arguments: {min_value: 0}
      message: One of its quantities is {lowest}. Give 0 or more.
    - code: outage_dates
      section: Manual 18, 4.3.1, 4.3.10
      severity: error
      description: A maintenance outage lies within October to April, and Limited and Extended Summer have none.
      column: is_outage_allowed
      message: Give both its dates, within October to April. Limited and Extended Summer have no outage.

- judges: raw.capacity_parameters
  feed: capacity_parameters
  query: |
    select
        concat(zone, ' for ', delivery_year) as subject, load_id, file, line,
        greatest(third_ia_share, elcc) as highest_share,
        coalesce(least(
            forecast_pool_requirement, dr_factor, final_zonal_scaling_factor, peak_forecast_mw,
            weather_normalized_peak_mw, plc_scaling_factor, elcc, winter_weather_factor
        ) > 0, true) and coalesce(
            least(
                final_zonal_capacity_price, third_ia_share, non_performance_rate, stop_loss, net_cone,
                auction_price, non_curtailment_rate
            ) >= 0,
            true
        ) as has_signs,
        greatest(
            forecast_pool_requirement, dr_factor, final_zonal_scaling_factor, plc_scaling_factor,
            winter_weather_factor
        ) as highest_factor
    from raw.capacity_parameters
  rules:
    - code: capacity_parameter_sign
      section: Manual 18, 4.3.8
      severity: error
      description: Factors and peaks are above zero, and prices and shares are not below it.
      column: has_signs
      message: A factor or peak is 0 or less, or a price or share is negative. Correct it.
    - code: capacity_parameter_share
      section: Input format
      severity: error
      description: The third auction's share and the ELCC are at most 1.
      column: highest_share
      expect: to_be_between
      arguments: {max_value: 1}
      message: third_ia_share or elcc is {highest_share}. Give a fraction, such as 0.76 for 76%.
    - code: capacity_parameter_factor
      section: Input format
      severity: error
      description: A factor is a multiplier, not a percentage.
      column: highest_factor
      expect: to_be_between
      arguments: {max_value: 10}
      message: A factor is {highest_factor}. Give a multiplier, such as 1.09 for 109%.

- judges: raw.capacity_commitments
  feed: capacity_commitments
  query: |
    select
        concat(provider, ' in ', zone, ' for ', delivery_year) as subject, load_id, file, line,
        product, auction,
        ucap_mw is not null and coalesce(price >= 0, auction in ('frr', 'replacement')) as has_terms,
        make_date(delivery_year[:4]::int, 6, 1) as first_day,
        make_date(delivery_year[:4]::int + 1, 5, 31) as last_day,
        coalesce(start_date, first_day) between first_day and coalesce(end_date, last_day)
            and coalesce(end_date, last_day) <= last_day as has_dates
    from raw.capacity_commitments
  rules:
    - code: commitment_product
      section: Tariff DD-1 A.1
      severity: error
      description: A commitment is for one of PJM's products.
      column: product
      expect: to_be_in_set
      arguments: *products
      message: *use_a_product
    - code: commitment_auction
      section: Tariff DD-1 A
      severity: error
      description: A commitment comes from an auction, a bilateral trade, a replacement or an FRR plan.
      column: auction
      expect: to_be_in_set
      arguments: {value_set: [bra, first_ia, second_ia, third_ia, bilateral, replacement, frr]}
      message: auction is {auction}. Use bra, first_ia, second_ia, third_ia, bilateral, replacement or frr.
    - code: commitment_terms
      section: Tariff DD-1 C
      severity: error
      description: A commitment has its MW, and its price unless it is under FRR or a replacement.
      column: has_terms
      message: Give ucap_mw, and a price of 0 or more. Only frr and replacement may leave price blank.
    - code: commitment_dates
      section: Manual 18, 4.7.2
      severity: error
      description: A commitment's dates are in order, and within its delivery year.
      column: has_dates
      message: Give a start_date and an end_date from {first_day} to {last_day}, or leave them blank.

- judges: raw.dr_modifications
  feed: dr_modifications
  query: |
    select
        modification_id as subject, load_id, file, line,
        coalesce(status, '(blank)') as status,
        (provider || zone || product || start_date || change_mw) is not null as is_complete
    from raw.dr_modifications
  rules:
    - code: modification_incomplete
      section: Manual 18, 4.3.4
      severity: error
      description: A DR modification names its resource, start and MW.
      column: is_complete
      message: Fill in provider, zone, product, start_date and change_mw.
    - code: modification_status
      section: Manual 18, 4.3.4
      severity: error
      description: A DR modification has one of PJM's statuses.
      column: status
      expect: to_be_in_set
      arguments: {value_set: [approved, provisionally_approved, pending, denied, withdrawn]}
      message: >
        status is {status}. Use approved, provisionally_approved, pending, denied or withdrawn.

- judges: raw.zone_load
  feed: zone_load
  query: |
    with judged as (
        select
            concat(zone, ' at ', hour_start_utc, ' UTC') as subject, load_id, file, line,
            coalesce(mw between 0 and 250000, false) and hour_start_utc = date_trunc('hour', hour_start_utc)
                as is_hourly_load
        from raw.zone_load
    )
    select *, 1 as row_count from judged where not is_hourly_load
    union all by name
    select true as is_hourly_load, count(*) as row_count
    from judged where is_hourly_load having count(*) > 0
  rules:
    - code: zone_load_value
      section: Input format
      severity: error
      description: A zone's load is from 0 to 250,000 MW, which is well over PJM's own peak, for an hour that starts on the hour.
      column: is_hourly_load
      message: mw is blank, negative or too large to be in MW, or the time is not on the hour. Correct the row.

- judges: raw.posted_peaks
  feed: posted_peaks
  query: |
    select
        hour_start_utc || ' UTC' as subject, load_id, file, line,
        hour_start_utc = date_trunc('hour', hour_start_utc) and coalesce(unrestricted_mw > 0, true)
            as is_peak_hour
    from raw.posted_peaks
  rules:
    - code: posted_peak_hour
      section: Input format
      severity: error
      description: A posted peak starts on the hour, and its load is above zero.
      column: is_peak_hour
      message: Give the start of the hour, and a load above zero or none.

- judges: raw.comparison_loads
  feed: comparison_loads
  query: |
    select
        concat(location_id, ' at ', hour_start_utc, ' UTC') as subject, load_id, file, line,
        coalesce(kwh >= 0, false) and hour_start_utc = date_trunc('hour', hour_start_utc)
            as is_hourly_load
    from raw.comparison_loads
  rules:
    - code: comparison_load_value
      section: Tariff DD-1 K
      severity: error
      description: A comparison load is 0 kWh or more, for an hour that starts on the hour.
      column: is_hourly_load
      message: kwh is blank or negative, or the time is not on the hour. Correct the row.

- judges: raw.dlc_signals
  feed: dlc_signals
  query: |
    select
        registration_id as subject, load_id, file, line,
        date_diff('second', start_utc, end_utc) as seconds
    from raw.dlc_signals
  rules:
    - code: dlc_signal_times
      section: Tariff DD-1 K
      severity: error
      description: A signal goes off after it goes on, and within a day.
      column: seconds
      expect: to_be_between
      arguments: {min_value: 1, max_value: 86400}
      required: true
      message: Give an end that is after the start, by 24 hours at most.

- judges: raw.comparable_days
  feed: comparable_days
  query: |
    select
        concat(location_id, ' on ', operating_date) as subject, load_id, file, line,
        operating_date - comparable_date as days_before
    from raw.comparable_days
  rules:
    - code: comparable_day_date
      section: Manual 19, Attachment A
      severity: error
      description: A comparable day is one of the ten days before.
      column: days_before
      expect: to_be_between
      arguments: {min_value: 1, max_value: 10}
      required: true
      message: Name one of the ten days before. For another that PJM approved, use comparison_loads.

- judges: raw.assessment_intervals
  feed: assessment_intervals
  query: |
    select
        concat_ws(' ', zone, start_utc, 'UTC') as subject, load_id, file, line,
        pai_description, bonus_rate, coalesce(zone, pai_description) as area,
        epoch(start_utc) % 300 = 0 and coalesce(
            epoch(end_utc) % 300 = 0 and date_diff('minute', start_utc, end_utc) between 5 and 10080,
            true
        ) as has_times
    from raw.assessment_intervals
  rules:
    - code: assessment_times
      section: Manual 18, 8.4A
      severity: error
      description: A row is of whole five-minute intervals, for a week at most.
      column: has_times
      message: Give a start and a later end, each on a multiple of five minutes.
    - code: assessment_area
      section: Manual 18, 8.4A
      severity: error
      description: A row says where it was assessed.
      column: area
      expect: to_not_be_null
      message: Give its zone, or RTO, or Data Miner's pai_description.
    - code: assessment_description
      section: Input format
      severity: error
      description: A description is one of Data Miner's three.
      column: pai_description
      expect: to_be_in_set
      arguments: {value_set: [no_pai, pai_in_active_subzone, pai_in_rto_and_active_subzone]}
      message: >
        pai_description is {pai_description}. Use No PAI, PAI in Active Subzone, or PAI in RTO and
        Active Subzone.
    - code: bonus_rate_negative
      section: Manual 18, 8.4A
      severity: error
      description: A bonus rate is not below zero.
      column: bonus_rate
      expect: to_be_between
      arguments: {min_value: 0}
      message: bonus_rate is {bonus_rate}. Give 0 or more, or leave it blank.
