- judges: intermediate.int_sell_offer_plans
  feed: sell_offer_plans
  holds: sell_offer_plan
  query: |
    with scheduled as (
        select
            provider, delivery_year, auction, zone,
            list(date) filter (customers is not null and nominated_mw is not null) as dates
        from raw.sell_offer_schedules
        group by all
    )
    select
        plan as subject, file, line, plan_due_date, credit_request_due_date, planned_mw, detailed_mw,
        least(total_mw, approved_mw) as allowed_mw, offered_mw,
        submitted_on,
        round(offered_mw - least(total_mw, approved_mw), 6) as excess_mw,
        round(detailed_mw - planned_mw, 3) as gap_mw,
        auction_date, if(planned_mw > 0, credit_posted_on, null) as credit_posted_on,
        if(planned_mw > 0, credit_requested_on, null) as credit_requested_on,
        is_posted_as_flagged, is_over_limit,
        flags_posted_on, flags_due_date,
        case when scheduled.provider is not null then list_has_all(coalesce(dates, []), [
            make_date(y, 6, 1) for y in range(year(auction_date), start_year + 1)
            if make_date(y, 6, 1) > auction_date
        ]) end as is_scheduled
    from intermediate.int_sell_offer_plans
    left join scheduled using (provider, delivery_year, auction, zone)
    where refused_by is null
  rules:
    - code: sell_offer_late
      section: Tariff DD-1 A.5; Manual 18, 4.3.1 and 11.4.7
      severity: error
      description: A plan is in 15 business days before the auction or the FRR deadline.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: plan_due_date, column_B: submitted_on, or_equal: true}
      message: It was due by {plan_due_date}. Check submitted_on and auction_date.
    - code: sell_offer_exceeded
      section: Tariff DD-1 A.5, A-1(1)(a)
      severity: error
      description: Offered MW are within the plan's total and the amount approved.
      column: excess_mw
      expect: to_be_between
      arguments: {max_value: 0}
      message: offered_mw is {offered_mw}. Offer {allowed_mw} at most.
    - code: sell_offer_details_differ
      section: Manual 18, Attachment C
      severity: error
      description: A zone's segments and planned sites add up to its planned MW.
      column: gap_mw
      expect: to_be_between
      arguments: {min_value: 0, max_value: 0}
      message: Segments and planned sites come to {detailed_mw} MW. Make that {planned_mw}.
    - code: sell_offer_credit
      section: Manual 18, 4.3.3, 11.4.7
      severity: error
      description: Planned MW have credit in place before the auction or FRR commitment.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: auction_date, column_B: credit_posted_on}
      message: Credit was not in place before auction_date. Check credit_posted_on.
    - code: sell_offer_credit_request
      section: Manual 18, 4.3.3
      severity: warning
      description: Credit is requested two weeks or more before the auction.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: credit_request_due_date, column_B: credit_requested_on, or_equal: true}
      message: The request was due by {credit_request_due_date}. Ask PJM whether it is in time.
    - code: sell_offer_flag_differs
      section: Tariff DD-1 A-1(1)(c)(iv), A-1(3)
      severity: warning
      description: A zone is flagged just when its LDA group topped its limit within three years.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: is_posted_as_flagged, column_B: is_over_limit}
      message: PJM's list, which is used, differs from the figures in sell_offer_zones. Check them.
    - code: sell_offer_flags_late
      section: Tariff DD-1 A-1(3)
      severity: warning
      description: The flagged zones are posted by the 1 December before the base auction.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: flags_due_date, column_B: flags_posted_on, or_equal: true}
      message: The list was posted after 1 December. Check that it is the one for this auction.
    - code: sell_offer_schedule
      section: Tariff DD-1 A-1(1)(d)
      severity: warning
      description: The schedule gives customers and MW at each 1 June up to delivery.
      column: is_scheduled
      message: Give sell_offer_schedules a full row for each 1 June from the auction to delivery.

# The models take out the MW that these errors concern, so nothing joins their holds.
- judges: intermediate.int_sell_offer_plans
  feed: sell_offer_plans
  holds: sell_offer_mw
  query: |
    select
        plan as subject, file, line, threshold_mw, untraced_mw, unnamed_mw,
        case when planned_mw > 0 then exists (
            from raw.dr_modifications as m
            where m.provider = plans.provider and m.zone = plans.zone
                and year(m.start_date - interval 5 month) = plans.start_year
        ) end = (select true from raw.dr_modifications limit 1) as has_modification
    from intermediate.int_sell_offer_plans as plans
    where refused_by is null
  rules:
    - code: existing_mw_untraced
      section: Tariff DD-1 A-1(1)(b); Manual 18, 4.3.3
      severity: error
      description: Existing MW trace to sites that are registered now.
      column: untraced_mw
      expect: to_be_between
      arguments: {max_value: 0}
      message: "{untraced_mw} MW trace to no site that counts. Name the sites, or call them planned."
    - code: site_detail_missing
      section: Tariff DD-1 A-1(1)(c)(iv)
      severity: error
      description: In a flagged zone, MW beyond the provider's threshold have named sites.
      column: unnamed_mw
      expect: to_be_between
      arguments: {max_value: 0}
      message: The threshold is {threshold_mw} MW. Name sites for {unnamed_mw} MW more.
    - code: modification_missing
      section: Manual 18, 4.3.4
      severity: warning
      description: A planned resource has a DR modification on file.
      column: has_modification
      message: Add its modification for the delivery year to the dr_modifications feed.

- judges: marts.sell_offer_sites
  feed: sell_offer_sites
  holds: sell_offer_mw
  query: |
    select
        concat(site_id, ' of ', plan) as subject, file, line, claimed_by,
        status,
        not (status = 'claimed_twice' or status = 'backs_another' and auction <> 'frr')
            as is_supported,
        if(auction = 'frr', status, null) as frr_status
    from marts.sell_offer_sites
  rules:
    - code: sell_offer_site_without_plan
      section: Manual 18, Attachment C
      severity: error
      description: A named site belongs to a plan.
      column: status
      expect: to_not_be_in_set
      arguments: {value_set: [no_plan]}
      message: Add the plan to sell_offer_plans, or correct the site's zone, year or auction.
    - code: site_claimed_twice
      section: Tariff DD-1 A-1(3)
      severity: error
      description: A site in several plans has its customer's support seven business days ahead.
      column: is_supported
      message: It is named by {claimed_by}. File the customer's support, or take it out.
    - code: site_backs_several
      section: Tariff DD-1 A-1(3)
      severity: error
      description: A customer supports one provider for a site.
      column: status
      expect: to_not_be_in_set
      arguments: {value_set: [backs_several]}
      message: It supports more than one of {claimed_by}, and so counts for none.
    - code: frr_site_backs_another
      section: Manual 18, 11.4.7
      severity: error
      description: A site in an FRR plan supports no other provider.
      column: frr_status
      expect: to_not_be_in_set
      arguments: {value_set: [backs_another]}
      message: It supports another of {claimed_by}. Replace its MW in the FRR plan.

- judges: raw.sell_offer_segments
  query: |
    with sized as (
        select provider, segment, mean_plc_kw as plc_kw, 'sell_offer_segments' as feed, file, line
        from raw.sell_offer_segments
        union all
        select provider, segment, plc_kw, 'sell_offer_sites', file, line from raw.sell_offer_sites
    )
    select
        concat(segment, ' of ', provider) as subject, feed, file, line, plc_kw,
        case segment
            when 'small_industrial' then plc_kw < small_industrial_kw
            when 'medium_industrial' then plc_kw between small_industrial_kw and large_industrial_kw
            when 'large_industrial' then plc_kw > large_industrial_kw
        end as fits_segment
    from sized, seeds.capacity_limits
  rules:
    - code: industrial_segment_size
      section: Manual 18, Attachment C
      severity: warning
      description: Industrial customers are small under 3 MW, medium up to 10 MW and large above.
      column: fits_segment
      message: A PLC of {plc_kw} kW is of another size. Change the segment.
