- judges: staging.stg_generator_offers
  feed: generator_offers
  query: |
    select
        case when fault is not null then unit_code || ' ' || operating_date end as subject,
        case when fault is not null then loads.file end as file,
        min(line) as line, count(*) as row_count,
        coalesce(fault, 'none') as fault
    from staging.stg_generator_offers
    left join run.loads as loads using (load_id)
    group by all
  rules:
    - code: generator_offers_conflicting_rows
      section: Input format
      severity: warning
      description: Offers of one file with the same unit, hour and type agree.
      column: fault
      expect: to_not_be_in_set
      arguments: {value_set: [conflict]}
      message: "{row_count} offers disagree with another for the same hour, and are set aside."
    - code: generator_offer_type
      section: Manual 11, 10.3.1
      severity: warning
      description: An offer is price-based or cost-based.
      column: fault
      expect: to_not_be_in_set
      arguments: {value_set: [type]}
      message: "{row_count} offers are set aside: offer_type is neither price nor cost."
    - code: generator_offer_mw_falls
      section: Manual 11, 10.3.1
      severity: warning
      description: An offer's MW start at zero or more, and never fall.
      column: fault
      expect: to_not_be_in_set
      arguments: {value_set: [mw]}
      message: "{row_count} hourly offers are set aside, because their MW fall."
    - code: generator_offer_price_falls
      section: Manual 11, 10.3.1
      severity: warning
      description: An offer's prices never fall.
      column: fault
      expect: to_not_be_in_set
      arguments: {value_set: [prices]}
      message: "{row_count} hourly offers are set aside, because their prices fall."
