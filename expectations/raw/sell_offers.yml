- judges: raw.sell_offer_plans
  feed: sell_offer_plans
  query: |
    select
        concat(provider, ' in ', zone, ' for ', delivery_year, ' ', auction) as subject,
        load_id, file, line, auction, existing_mw + planned_mw as sum_mw,
        (contact || auction_date) is not null and coalesce(existing_mw >= 0 and planned_mw >= 0, false)
            as is_complete,
        round(total_mw - existing_mw - planned_mw, 6) as gap_mw
    from raw.sell_offer_plans
  rules:
    - code: sell_offer_auction
      section: Tariff DD-1 A.5
      severity: error
      description: A plan is for an auction or an FRR plan.
      column: auction
      expect: to_be_in_set
      arguments: {value_set: [bra, first_ia, second_ia, third_ia, frr]}
      message: auction is {auction}. Use bra, first_ia, second_ia, third_ia or frr.
    - code: sell_offer_incomplete
      section: Tariff DD-1 A-1(1)(a)
      severity: error
      description: A plan gives a contact, and existing and planned MW for each zone.
      column: is_complete
      message: Fill in auction_date and contact, and give existing_mw and planned_mw as 0 or more.
    - code: sell_offer_total
      section: Tariff DD-1 A-1(1)(a)
      severity: error
      description: A zone's total is its existing and planned MW.
      column: gap_mw
      expect: to_be_between
      arguments: {min_value: 0, max_value: 0}
      message: Existing and planned MW come to {sum_mw}. Make total_mw agree.

- judges: raw.sell_offer_sites
  feed: sell_offer_sites
  query: |
    select
        concat(site_id, ' of ', provider) as subject, load_id, file, line,
        coalesce(nominated_kw >= 0 and case kind
            when 'existing' then true
            when 'planned' then (name || address || segment || plc_kw || expected_plc_kw) is not null
        end, false) as is_complete
    from raw.sell_offer_sites
  rules:
    - code: sell_offer_site_incomplete
      section: Tariff DD-1 A-1(1)(c)(iii)
      severity: error
      description: A named site has its kind and value, and a planned one all its details.
      column: is_complete
      message: >
        Give kind as existing or planned, and nominated_kw. A planned site also needs name, address,
        segment, plc_kw and expected_plc_kw.

- judges: raw.sell_offer_segments
  feed: sell_offer_segments
  query: |
    select
        concat(segment, ' of ', provider, ' in ', zone) as subject, load_id, file, line,
        coalesce(customers >= 0 and mean_nominated_kw between 0 and mean_plc_kw, false) as is_complete
    from raw.sell_offer_segments
  rules:
    - code: sell_offer_segment_incomplete
      section: Tariff DD-1 A-1(1)(c)(ii)
      severity: error
      description: A segment has its count, mean PLC and mean nominated value.
      column: is_complete
      message: Give customers, mean_plc_kw, and a mean_nominated_kw that is no more than that PLC.
