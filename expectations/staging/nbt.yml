# An offer that is set aside is missing from the supply curve, so its month's threshold is in doubt.
# A cost-based one matters only where its hour has no price-based one.
- judges: staging.stg_generator_offers
  feed: generator_offers
  holds: feed_rows
  query: |
    with faulty as (
        from staging.stg_generator_offers as own
        where fault is not null and not (offer_type = 'cost' and exists (
            from staging.stg_generator_offers as other
            where other.is_used and other.unit_code = own.unit_code and other.hour_start_utc = own.hour_start_utc
        ))
    )
    select
        strftime(operating_date, '%Y-%m') as subject, 'market' as held_kind, fault,
        min(date_trunc('month', operating_date))::date as start_date, last_day(min(operating_date)) as end_date,
        arg_min(loads.file, (load_id, line)) as file, arg_min(line, (load_id, line)) as line,
        md5(string_agg(
            concat_ws(' ', unit_code, hour_start_utc, mws, prices), ',' order by unit_code, hour_start_utc, mws, prices
        )) as doubted,
        count(*) as row_count
    from faulty left join run.loads as loads using (load_id)
    group by strftime(operating_date, '%Y-%m'), fault
    union all by name
    select 'none' as fault, count(*) as row_count from staging.stg_generator_offers
    where fault is null having count(*) > 0
  rules:
    - code: generator_offers_conflicting_rows
      section: Input format
      severity: doubt
      description: Offers of one file with the same unit, hour and type agree.
      column: fault
      expect: to_not_be_in_set
      arguments: {value_set: [conflict]}
      message: "{row_count} offers disagree with another for the same hour, and are set aside."
    - code: generator_offer_type
      section: Manual 11, 10.3.1
      severity: doubt
      description: An offer is price-based or cost-based.
      column: fault
      expect: to_not_be_in_set
      arguments: {value_set: [type]}
      message: "{row_count} offers are set aside: offer_type is neither price nor cost."
    - code: generator_offer_mw_falls
      section: Manual 11, 10.3.1
      severity: doubt
      description: An offer's MW start at zero or more, and never fall.
      column: fault
      expect: to_not_be_in_set
      arguments: {value_set: [mw]}
      message: "{row_count} hourly offers are set aside, because their MW fall."
    - code: generator_offer_price_falls
      section: Manual 11, 10.3.1
      severity: doubt
      description: An offer's prices never fall.
      column: fault
      expect: to_not_be_in_set
      arguments: {value_set: [prices]}
      message: "{row_count} hourly offers are set aside, because their prices fall."
