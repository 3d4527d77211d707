- judges: marts.holds
  query: |
    select
        coalesce(file, 'days after the as-of date') as subject, feed, file, count(*) as held_count,
        min(operating_date) as start_date, max(operating_date) as end_date, min(holds.subject) as example
    from marts.holds where rule in ('refused_file', 'after_as_of')
    group by feed, file
    union all by name
    select 0 as held_count where exists (from marts.amounts)
  rules:
    - code: amounts_held
      section: Product guarantee
      severity: warning
      description: No amount rests on a refused file, or falls after the as-of date.
      column: held_count
      expect: to_be_between
      arguments: {max_value: 0}
      message: "{held_count} amounts are held, {example}'s among them. The table holds lists them."

- judges: marts.economic_charge_hours
  feed: market_load
  query: |
    with costs as (
        select hour_start_utc, 'load' as needs from marts.economic_charge_hours
        union
        select hour_start_utc, unnest(['load', 'purchases']) from marts.emergency_charge_hours
    )
    select
        participant || ' on ' || operating_date as subject, participant, zone, min(file) as file,
        count(distinct hour_start_utc) filter (gap = needs) as missing_hours,
        min(gap) as gap
    from staging.stg_market_load join costs using (hour_start_utc)
    group by participant, zone, operating_date
  rules:
    - code: market_load_gap
      section: Manual 11, 10.4.4; tariff 8.8
      severity: warning
      description: From its first day to the end of its last month, a participant has every hour that has a cost.
      column: missing_hours
      expect: to_be_between
      arguments: {max_value: 0}
      message: >
        {participant} lacks its {gap} in {zone} for {missing_hours} hours, so nobody is charged for
        them. Add them, as 0 if it had none.
