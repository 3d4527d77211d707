- judges: raw.prd_commitments
  feed: prd_commitments
  query: |
    select
        concat_ws(' ', provider, zone, delivery_year, auction) as subject, feed, load_id, file, line,
        auction, delivery_year, '2015/2016' as first_year, has_mw
    from (
        select *, 'prd_commitments' as feed, coalesce(nominal_mw >= 0, false) as has_mw
        from raw.prd_commitments
        union all by name
        select *, 'prd_plans' as feed from raw.prd_plans
        union all by name
        select *, 'prd_plan_curves' as feed from raw.prd_plan_curves
        union all by name
        select
            *, from_provider as provider, 'prd_transfers' as feed,
            coalesce(nominal_mw > 0, false) as has_mw
        from raw.prd_transfers
    )
  rules:
    - code: prd_delivery_year
      section: PRD whitepaper, 2
      severity: error
      description: PRD begins with the 2015/2016 delivery year.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: delivery_year, column_B: first_year, or_equal: true}
      message: delivery_year is {delivery_year}. PRD begins with 2015/2016.
    - code: prd_auction
      section: PRD whitepaper, 2, 9.1
      severity: error
      description: PRD is committed in the base residual or the third incremental auction.
      column: auction
      expect: to_be_in_set
      arguments: {value_set: [bra, third_ia]}
      message: auction is {auction}. Use bra or third_ia.
    - code: prd_nominal_mw
      section: PRD whitepaper, 4, 9.1
      severity: error
      description: A commitment is of 0 MW or more, and a transfer of more than 0.
      column: has_mw
      message: Give nominal_mw as a positive number.

- judges: raw.prd_transfers
  feed: prd_transfers
  query: |
    select
        from_provider || ' to ' || to_provider as subject, load_id, file, line,
        from_provider <> to_provider and coalesce(
            end_date >= start_date
            and year(start_date - interval 5 months) = year(end_date - interval 5 months),
            false
        ) as is_well_formed
    from raw.prd_transfers
  rules:
    - code: prd_transfer_terms
      section: PRD whitepaper, 9.1
      severity: error
      description: A transfer goes to another provider, for days of one delivery year.
      column: is_well_formed
      message: Name two providers, and an end_date from start_date to the next 31 May.

- judges: raw.prd_registrations
  feed: prd_registrations
  query: |
    select
        location_id as subject, load_id, file, line,
        start_date as first_day, end_date as last_day,
        coalesce(mesl_kw between 0 and expected_peak_kw, false) and trigger_price is not null
            as has_values
    from raw.prd_registrations
  rules:
    - code: prd_registration_dates
      section: PRD whitepaper, 7
      severity: error
      description: A PRD registration ends on or after the day it starts.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: last_day, column_B: first_day, or_equal: true}
      required: true
      message: Give an end_date that is not before start_date.
    - code: prd_registration_values
      section: PRD whitepaper, 4, 10
      severity: error
      description: A registration has a trigger price, and a MESL from zero to its expected peak.
      column: has_values
      message: Give trigger_price, expected_peak_kw, and a mesl_kw from 0 to the expected peak.

- judges: raw.prd_plans
  feed: prd_plans
  query: |
    with plans as (
        select
            *, make_date(left(delivery_year, 4)::int, 6, 1) as first_day,
            make_date(left(delivery_year, 4)::int - if(auction = 'bra', 3, 0), 1, 15) as due_date,
            round(sum(expected_peak_mw) filter (pnode_id is not null) over plan, 6) as nodes_peak_mw,
            round(sum(mesl_mw) filter (pnode_id is not null) over plan, 6) as nodes_mesl_mw,
            count(contact) over plan > 0 or count(contact) over (partition by load_id) = 0
                as has_contact
        from raw.prd_plans
        window plan as (partition by provider, zone, delivery_year, auction)
    ),
    curves as (
        select provider, zone, delivery_year, auction, list(distinct pnode_id) as curve_nodes
        from raw.prd_plan_curves group by all
    ),
    sub_zones as (
        select pnode_id as node, max(sub_zone) as sub_zone from raw.locations group by all
        having bool_and(coalesce(regexp_matches(sub_zone, '^(PSEG.NORTH|DPL.SOUTH)$'), false))
    )
    select
        concat_ws(' ', provider, zone, delivery_year, auction, plans.pnode_id) as subject,
        load_id, file, line, due_date, submitted_on, expected_peak_mw, mesl_mw,
        nodes_peak_mw, nodes_mesl_mw, sub_zone,
        submitted_on is not null and coalesce(mesl_mw between 0 and expected_peak_mw, false)
            and coalesce(approved_mw >= 0, true) and has_contact as is_complete,
        if(is_early_review, due_date - 14, null) as early_due_date,
        first_day, ready_on,
        round(expected_peak_mw - mesl_mw - nominal_mw, 6) as gap_mw,
        case when plans.pnode_id is null
            then round(expected_peak_mw, 6) = nodes_peak_mw and round(mesl_mw, 6) = nodes_mesl_mw
        end as is_sum,
        zone,
        case when exists (from curves) and (plans.pnode_id is not null or nodes_peak_mw is null) then
            coalesce(
                curve_nodes is not distinct from [null] or list_contains(curve_nodes, pnode_id), false
            )
        end as has_curve
    from plans
    left join curves using (provider, zone, delivery_year, auction)
    left join sub_zones on plans.pnode_id = node
  rules:
    - code: prd_plan_incomplete
      section: PRD whitepaper, 6.1(1)-(7)
      severity: error
      description: A plan gives its date, its contact, and a MESL from zero to its expected peak.
      column: is_complete
      message: Give submitted_on, contact, expected_peak_mw, and a mesl_mw from 0 to that peak.
    - code: prd_plan_late
      section: PRD whitepaper, 4, 5, 6.1
      severity: error
      description: A plan is in by the 15 January before its auction.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: due_date, column_B: submitted_on, or_equal: true}
      message: It was submitted on {submitted_on}, and was due by {due_date}.
    - code: prd_early_review_late
      section: PRD whitepaper, 6.1
      severity: warning
      description: A plan that seeks early review is in by 1 January.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: early_due_date, column_B: submitted_on, or_equal: true}
      message: It was submitted on {submitted_on}, too late for an early review.
    - code: prd_equipment_late
      section: PRD whitepaper, 6.1(10)
      severity: warning
      description: Meters and controls work by the start of the delivery year.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: first_day, column_B: ready_on, or_equal: true}
      message: ready_on is after the 1 June on which the delivery year starts.
    - code: prd_nominal_value
      section: PRD whitepaper, 4, 6.2
      severity: error
      description: Nominal value is expected peak less MESL.
      column: gap_mw
      expect: to_be_between
      arguments: {min_value: 0, max_value: 0}
      message: nominal_mw is not {expected_peak_mw} less {mesl_mw}.
    - code: prd_zone_total
      section: PRD whitepaper, 4, 6.2
      severity: error
      description: A plan's nodes add up to its row for the zone.
      column: is_sum
      message: Its nodes add up to a peak of {nodes_peak_mw} MW and a MESL of {nodes_mesl_mw} MW.
    - code: prd_sub_zone
      section: PRD whitepaper, 4, 7
      severity: error
      description: Load in PSEG-North or DPL-South is planned by that sub-zone.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: zone, column_B: sub_zone}
      message: Every location at this node is in {sub_zone}. Give that as the zone.
    - code: prd_plan_curve_missing
      section: PRD whitepaper, 6.1(8)
      severity: error
      description: Where curves are on file, each plan has one for its zone or for every node.
      column: has_curve
      message: prd_plan_curves has no curve for it.

- judges: raw.prd_plan_curves
  feed: prd_plan_curves
  query: |
    with places as (
        select provider, zone, delivery_year, auction, pnode_id, expected_peak_mw, mesl_mw
        from raw.prd_plans
        union all
        select provider, zone, delivery_year, auction, null, sum(expected_peak_mw), sum(mesl_mw)
        from raw.prd_plans group by all having count(pnode_id) = count(*)
    ),
    points as (
        select
            *, lag(demand_mw) over curve as previous_mw,
            lag(price) over curve is null as is_first, lead(price) over curve is null as is_last
        from raw.prd_plan_curves
        window curve as (partition by provider, zone, delivery_year, auction, pnode_id order by price)
    ),
    caps as (select delivery_year as year, max(offer_cap) as posted from raw.prd_parameters group by all)
    select
        concat_ws(' ', points.provider, points.zone, points.delivery_year, points.pnode_id) as subject,
        load_id, file, line, price, demand_mw, expected_peak_mw, mesl_mw,
        coalesce(posted, prd_offer_cap) as cap,
        coalesce(demand_mw between 0 and coalesce(previous_mw, demand_mw), false) as is_falling,
        (not is_first or round(demand_mw - expected_peak_mw, 6) = 0)
            and (not is_last or round(demand_mw - mesl_mw, 6) = 0)
            and (expected_peak_mw is not null or not exists (
                from places as other
                where (points.provider, points.zone, points.delivery_year, points.auction)
                    = (other.provider, other.zone, other.delivery_year, other.auction)
            )) as has_ends
    from points
    cross join run.settings
    left join caps on points.delivery_year = year
    left join places
        on (points.provider, points.zone, points.delivery_year, points.auction)
            = (places.provider, places.zone, places.delivery_year, places.auction)
        and points.pnode_id is not distinct from places.pnode_id
  rules:
    - code: prd_plan_curve_rises
      section: PRD whitepaper, 6.2
      severity: error
      description: A plan's demand is 0 MW or more, and never rises with price.
      column: is_falling
      message: demand_mw is {demand_mw} at ${price}. It must be from 0 to the MW of the price before.
    - code: prd_plan_curve_ends
      section: PRD whitepaper, 6.2
      severity: error
      description: A plan's curve starts at its expected peak and ends at its MESL.
      column: has_ends
      message: >
        The plan's row for this node or zone has a peak of {expected_peak_mw} MW and a MESL of
        {mesl_mw} MW. The curve must start at the one and end at the other.
    - code: prd_plan_curve_price
      section: PRD whitepaper, 6.2
      severity: warning
      description: A plan's prices are within the year's energy offer cap.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: cap, column_B: price, or_equal: true}
      message: ${price} is above the offer cap of ${cap}.

- judges: raw.prd_market_curves
  feed: prd_market_curves
  query: |
    with points as (
        select
            *, lag(demand_mw) over curve as previous_mw, row_number() over curve as segment_number,
            timezone('America/New_York', timezone('UTC', hour_start_utc))::date as day
        from raw.prd_market_curves
        window curve as (partition by provider, pnode_id, hour_start_utc order by price)
    ),
    caps as (
        select left(delivery_year, 4)::int as year, max(price_cap) as posted
        from raw.prd_parameters group by all
    )
    select
        concat_ws(' ', provider, pnode_id, hour_start_utc) as subject, load_id, file, line,
        price, demand_mw, segment_number,
        coalesce(posted, prd_price_cap) as cap,
        coalesce(demand_mw between 0 and coalesce(previous_mw, demand_mw), false) as is_falling,
        hour_start_utc, date_trunc('hour', hour_start_utc) as clock_hour_utc,
        timezone('America/New_York', timezone('UTC', submitted_at_utc)) as submitted_at,
        if(segment_number = 1, day - interval 12 hours, null) as due_at,
        case when segment_number = 1 and exists (from raw.locations where lse is not null) then
            coalesce(is_csp_prd, false) or provider in (select coalesce(lse, '') from raw.locations)
        end as is_tagged
    from points
    cross join run.settings
    left join caps on year(day - interval 5 months) = year
  rules:
    - code: prd_curve_rises
      section: PRD whitepaper, 16.1
      severity: error
      description: A market curve's demand is 0 MW or more, and never rises with price.
      column: is_falling
      message: demand_mw is {demand_mw} at ${price}. It must be from 0 to the MW of the price before.
    - code: prd_curve_segments
      section: PRD whitepaper, 16.1
      severity: error
      description: A market curve has ten segments at most.
      column: segment_number
      expect: to_be_between
      arguments: {max_value: 10}
      message: This is segment {segment_number} of its curve. Merge some.
    - code: prd_curve_price
      section: PRD whitepaper, 16, 16.1
      severity: error
      description: A market curve's prices are within the year's highest shortage price.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: cap, column_B: price, or_equal: true}
      message: ${price} is above the cap of ${cap}.
    - code: prd_curve_hour
      section: PRD whitepaper, 16.1
      severity: error
      description: A curve's update is for a clock hour.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: hour_start_utc, column_B: clock_hour_utc}
      message: hour_start is not on the hour.
    - code: prd_curve_late
      section: PRD whitepaper, 16.1, 16.4
      severity: warning
      description: A curve's update is in by noon of the day before.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: due_at, column_B: submitted_at, or_equal: true}
      message: It was submitted after noon of the day before, so PJM may have used the default.
    - code: prd_curve_untagged
      section: PRD whitepaper, 16.4
      severity: warning
      description: A curve from a provider that serves no load is tagged CSP-PRD.
      column: is_tagged
      message: The provider is no location's LSE. Set is_csp_prd.

- judges: raw.prd_tests
  feed: prd_tests
  query: |
    select
        provider || ' ' || zone as subject, load_id, file, line,
        start_utc, end_utc, provider as held_id, zone as held_zone,
        timezone('America/New_York', timezone('UTC', start_utc))::date as start_date,
        start_date as end_date, concat_ws(' ', start_utc, end_utc) as doubted,
        case when start_utc < '2022-06-01' then
            start_utc = date_trunc('hour', start_utc) and end_utc = start_utc + interval 1 hour
        end as is_one_hour
    from raw.prd_tests
  rules:
    - code: prd_test_times
      section: Input format
      severity: error
      description: A PRD test ends after it starts.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: end_utc, column_B: start_utc}
      required: true
      message: Give an end that is after the start.
    - code: prd_test_length
      section: PRD whitepaper, 13
      severity: doubt
      holds: prd_tests
      description: Through 2021/2022 a PRD test runs for one clock hour.
      column: is_one_hour
      message: It is not one clock hour. Correct it, or accept it to have its whole clock hours measured.

- judges: raw.rpm_revenues
  feed: rpm_revenues
  query: |
    select
        participant as subject, 'rpm_revenues' as feed, load_id, file, line,
        'auction_revenue, and any penalties, in dollars' as needs,
        coalesce(auction_revenue >= 0, false) and coalesce(penalties >= 0, true) as has_figures
    from raw.rpm_revenues
    union all
    select
        lse, 'prd_lse_demand', load_id, file, line, 'all three quantities for a clock hour',
        coalesce(da_fixed_mwh >= 0 and da_price_sensitive_mwh >= 0 and rt_load_mwh >= 0, false)
            and hour_start_utc = date_trunc('hour', hour_start_utc)
    from raw.prd_lse_demand
    union all
    select
        zone, 'prd_parameters', load_id, file, line, 'preliminary_forecast_mw',
        preliminary_forecast_mw >= 0
    from raw.prd_parameters
  rules:
    - code: prd_figures
      section: Input format
      severity: error
      description: Revenues, demand and forecasts are given, and are not negative.
      column: has_figures
      message: Give {needs}, with nothing below zero.
