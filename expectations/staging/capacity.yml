- judges: intermediate.int_nominations
  feed: nominations
  holds: nomination
  query: |
    select
        nomination as subject, file, line, product, lead_minutes, filing_due_date, has_capacity,
        first_date - 1 as approval_due_date, filed_kw, maximum_kw,
        start_year,
        coalesce(
            (select max(first_year) from seeds.capacity_products as p where p.product = n.product), 0
        ) as product_first_year,
        (select max(last_year) from seeds.capacity_products as p where p.product = n.product)
            - start_year as years_left,
        if(measurement = 'dlc', start_year, null) as dlc_year, dlc_last_year,
        if(sample_weight <> 1, start_year, null) as sampling_year, sampling_first_year,
        case
            when start_year >= fixed_lead_first_year then lead_minutes in (30, 60, 120)
            else lead_minutes between 1 and longest_lead_minutes
        end as has_lead_time,
        case when start_year >= default_lead_first_year then
            lead_minutes <= default_lead_minutes or coalesce(is_lead_time_approved, false)
        end as has_lead_time_approval,
        submitted_on,
        approved_on,
        if(measurement = 'fsl', round(filed_kw - maximum_kw, 3), null) as over_formula_kw,
        plc_kw,
        if(measurement = 'gld', round(guaranteed_drop_kw * loss_factor, 8), null) as drop_kw
    from intermediate.int_nominations as n, seeds.capacity_limits
    where refused_by is null
  rules:
    - code: nomination_without_capacity
      section: Tariff DD-1 A.6; Manual 18, 4.3.5
      severity: error
      description: A nomination is on a Full or Capacity Only registration.
      column: has_capacity
      message: Its registration's program has no capacity. Correct the program, or remove the row.
    - code: product_not_yet_offered
      section: Manual 18, 4.3.1
      severity: error
      description: Extended Summer and Annual start in 2014/2015.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: start_year, column_B: product_first_year, or_equal: true}
      message: There was no {product} product in that year. Use limited.
    - code: product_ended
      section: Manual 18, 4.3.1
      severity: error
      description: Limited, Extended Summer and Annual end with 2019/2020.
      column: years_left
      expect: to_be_between
      arguments: {min_value: 0}
      message: There is no {product} product in that year. Use capacity_performance or summer_period.
    - code: dlc_ended
      section: Tariff DD-1 A, G
      severity: error
      description: Legacy direct load control is not used from 1 June 2016.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: dlc_last_year, column_B: dlc_year, or_equal: true}
      message: Direct load control ended with 2015/2016. Nominate a sample as fsl or gld.
    - code: sampling_too_early
      section: Tariff DD-1 G
      severity: error
      description: A residential sample is a firm level or guaranteed drop only from 1 June 2015.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: sampling_year, column_B: sampling_first_year, or_equal: true}
      message: A sample could not be fsl or gld in that year. Nominate it as dlc.
    - code: lead_time_not_allowed
      section: Manual 18, 4.3.2; tariff DD-1 A.2
      severity: error
      description: A lead time is at most two hours, and from 2014/2015 is 30, 60 or 120 minutes.
      column: has_lead_time
      message: lead_minutes is {lead_minutes}. Use 30, 60 or 120.
    - code: lead_time_not_approved
      section: Tariff DD-1 A.2(b)
      severity: warning
      description: From 2015/2016 a lead time over 30 minutes has an approved exception.
      column: has_lead_time_approval
      message: lead_minutes is {lead_minutes}. Set lead_time_approved once PJM grants the exception.
    - code: capacity_filed_late
      section: Manual 18, 4.3.5
      severity: warning
      description: A registration is filed by the eve of the tenth business day before 1 June.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: filing_due_date, column_B: submitted_on, or_equal: true}
      message: It was due by {filing_due_date}, and counts only if PJM approved it by {approval_due_date}.
    - code: capacity_approved_late
      section: Manual 18, 4.3.5; tariff DD-1 J
      severity: error
      description: A registration is approved by 31 May.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: approval_due_date, column_B: approved_on, or_equal: true}
      message: It needed approval by {approval_due_date}. Check approved_on.
    - code: nominated_over_formula
      section: Manual 18, 4.3.7; tariff DD-1 I
      severity: error
      description: A firm-level nomination is at most the PLC less the loss-adjusted firm level.
      column: over_formula_kw
      expect: to_be_between
      arguments: {max_value: 0}
      message: nominated_kw is {filed_kw}. Lower it to {maximum_kw} or less.
    - code: drop_over_plc
      section: Manual 18, 4.3.7; tariff DD-1 I
      severity: warning
      description: A guaranteed drop with losses is within the PLC.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: plc_kw, column_B: drop_kw, or_equal: true}
      message: The drop with losses is above the PLC, so the PLC is nominated. Check both.

# The models leave out what the errors below concern, so nothing joins their holds.
- judges: intermediate.int_nominations
  feed: nominations
  holds: nominated_value
  query: |
    select
        nomination as subject, file, line, zone, delivery_year, registered_days,
        loss_factor,
        plc_kw is not null or measurement = 'dlc' as has_plc,
        coalesce(blocked_by, 'ok') as status,
        ucap_factor, zone is not null as has_zone,
        last_date - first_date + 1 as year_days,
        case when product = 'capacity_performance' and blocked_by is null then
            winter_nominated_kw is not null
        end as has_winter_value,
        if(winter_peak_load_kw is null, 'winter_peak_load_kw', 'winter_weather_factor') as winter_need
    from intermediate.int_nominations
    where refused_by is null
  rules:
    - code: missing_loss_factor
      section: Manual 18, 4.3.5; tariff DD-1 J
      severity: error
      description: A nominated location has a zone and a loss factor.
      column: loss_factor
      expect: to_not_be_null
      message: Its location is absent from the locations feed, or refused. Add or correct it.
    - code: missing_plc
      section: Manual 18, 4.3.5; tariff DD-1 J
      severity: error
      description: A firm level or guaranteed drop has a peak load contribution.
      column: has_plc
      message: plc_kw is blank, so it has no value and delivers nothing. Give the EDC's figure.
    - code: nomination_incomplete
      section: Manual 18, 4.3.5 and 4.3.7; tariff DD-1 I, J
      severity: error
      description: A nomination has its firm level, its drop, or its impact and participants.
      column: status
      expect: to_not_be_in_set
      arguments: {value_set: [nomination_incomplete]}
      message: >
        Give firm_service_level_kw for fsl, guaranteed_drop_kw for gld, or impact_kw and
        participants for dlc.
    - code: missing_capacity_parameters
      section: Manual 18, 4.3.8
      severity: warning
      description: A nomination's zone and year have the factors that give its UCAP.
      column: ucap_factor
      expect: to_not_be_null
      arguments:
        row_condition:
          {type: comparison, column: {name: has_zone}, operator: "==", parameter: true}
      message: >
        It has no UCAP. Give {zone} or RTO for {delivery_year} in capacity_parameters: the elcc from
        2025/2026, and before that the forecast_pool_requirement and any dr_factor.
    - code: missing_winter_value
      section: Manual 18, 4.3.5, 4.3.7
      severity: warning
      description: A Capacity Performance nomination has a winter value.
      column: has_winter_value
      message: >
        It has no winter value, so from November to April the charges that need one are held. Give
        {winter_need} for {delivery_year}, or nominate it as summer_period.
    - code: nomination_part_year
      section: Manual 18, 4.3.3, 4.3.7
      severity: warning
      description: A nominated location is registered for the whole delivery year.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: registered_days, column_B: year_days}
      message: >
        It is registered on {registered_days} days of {delivery_year}, and backs nothing on the
        others. Check the registration's dates.

- judges: intermediate.int_nominations
  feed: nominations
  holds: capacity_value
  query: |
    select
        registration_id as subject, location_id, delivery_year, file, line,
        coalesce(first_registered_date, first_date) as start_date, last_date as end_date,
        first_date - 1 as approval_due_date, plc_kw, stated_committed_kw, nominated_kw,
        approved_on is not null or not (
            coalesce(submitted_on > filing_due_date, false)
            or coalesce(rule_set <> 'load_management' and first_registered_date > first_date, false)
        ) as is_approval_known,
        if(measurement = 'fsl', round(firm_service_level_kw * loss_factor, 8), null) as level_kw,
        case when rule_set is not distinct from 'load_management' then
            round(stated_committed_kw - nominated_kw, 3)
        end as over_nominated_kw
    from intermediate.int_nominations
    where refused_by is null and is_rejected is not true
  rules:
    - code: capacity_approval_unknown
      section: Manual 18, 4.3.5
      severity: doubt
      description: A registration that was filed late, or starts after 1 June, has its date of approval.
      column: is_approval_known
      message: >
        At {location_id} it was filed late or starts after 1 June. It counts only if PJM approved it by
        {approval_due_date}. Give approved_on.
    - code: firm_level_over_plc
      section: Manual 18, 4.3.7
      severity: doubt
      description: A firm level with losses is within the PLC.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: plc_kw, column_B: level_kw, or_equal: true}
      message: >
        At {location_id} the firm level with losses, {level_kw} kW, is above the PLC of {plc_kw} kW, so
        nothing is nominated. Check both.
    - code: committed_over_nominated
      section: Manual 18, 4.3.7
      severity: doubt
      description: Under the older products a location answers for no more than its nominated value.
      column: over_nominated_kw
      expect: to_be_between
      arguments: {max_value: 0}
      message: >
        At {location_id} committed_kw is {stated_committed_kw}, above the nominated {nominated_kw} kW, so it
        falls short at its agreed level. Check both.

# Only a registration that is listed says whose nomination it is.
- judges: intermediate.int_nominations
  feed: nominations
  holds: zone_capacity
  query: |
    with providers as (select distinct registration_id, provider from staging.stg_registrations)
    select
        nomination as subject, file, line, delivery_year, registered_days, providers.provider as held_id,
        if(providers.provider is null, 'no_amount', null) as holds, commitment_zone as held_zone,
        first_date as start_date, last_date as end_date
    from intermediate.int_nominations left join providers using (registration_id)
    where refused_by is null
  rules:
    - code: nomination_not_registered
      section: Manual 18, 4.3.5
      severity: doubt
      description: A nominated location is on its registration in the delivery year.
      column: registered_days
      expect: to_not_be_null
      message: It backs no commitment. Add the location to that registration for {delivery_year}.

- judges: intermediate.int_capacity_commitments
  feed: capacity_commitments
  holds: unbacked_commitment
  query: |
    select
        concat(c.provider, ' in ', c.zone, ' for ', c.delivery_year, ' ', c.product) as subject,
        c.zone, c.product, c.delivery_year, c.file, c.line, count(n.provider) as nomination_count,
        bool_or(list_contains([n.zone, n.sub_zone], c.zone)) filter (n.provider is not null)
            as is_placed,
        bool_or(
            n.product = c.product
            or list_has_all(['capacity_performance', 'summer_period'], [n.product, c.product])
        ) filter (c.zone in (n.zone, n.sub_zone)) as has_product
    from intermediate.int_capacity_commitments as c
    left join intermediate.int_nominations as n
        on c.provider = n.provider and c.delivery_year = n.delivery_year and n.has_capacity
    where c.committed_ucap_mw > 0 and c.first_date <= (select as_of_date from run.as_of)
    group by all
  rules:
    - code: commitment_not_backed
      section: Tariff DD-1 A.6; Manual 18, 4.3.1
      severity: error
      description: Committed capacity is backed by Full or Capacity Only registrations.
      column: nomination_count
      expect: to_be_between
      arguments: {min_value: 1}
      message: The provider has no nomination for {delivery_year}. Add its registrations and nominations.
    - code: commitment_in_other_zone
      section: Tariff DD-1 C; Manual 18, 4.3.3
      severity: error
      description: The locations behind a commitment lie in its zone or sub-zone.
      column: is_placed
      message: None of the provider's nominations is in {zone}, and those elsewhere do not count.
    - code: commitment_of_other_product
      section: Manual 18, 4.3.5
      severity: error
      description: The locations behind a commitment are of its product. Today's two products count as one.
      column: has_product
      message: None of the provider's nominations in {zone} is {product}, and others do not count.

- judges: raw.dr_modifications
  feed: dr_modifications
  holds: dr_modification
  query: |
    select
        modification_id as subject, file, line, start_date as first_day,
        case
            when status = 'approved' then coalesce(approved_on <= start_date, true)
            when status in ('provisionally_approved', 'pending') then as_of_date < start_date
        end as is_in_time,
        case when status <> 'pending' then true when as_of_date < start_date then false end
            as is_decided
    from raw.dr_modifications, run.as_of
  rules:
    - code: modification_withdrawn
      section: Manual 18, 4.3.4, 11.4.8
      severity: error
      description: A DR modification has full approval by its start date.
      column: is_in_time
      message: It lacked full approval on {first_day}, so it is taken as withdrawn.
    - code: modification_not_approved
      section: Manual 18, 4.3.4, 11.4.8
      severity: error
      description: A DR modification counts only once approved, fully or provisionally.
      column: is_decided
      message: It is pending, and is left out of the position until PJM approves it.
