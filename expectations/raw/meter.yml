- judges: raw.meter
  feed: meter
  query: |
    with negative as (
        select
            location_id as subject, load_id, file, min(kwh) as kwh, arg_min(line, (kwh, line)) as line,
            count(*) as row_count
        from raw.meter where kwh < 0 group by all
    )
    from negative
    union all by name
    select 0 as kwh, (sum(reading_count) - (select coalesce(sum(row_count), 0) from negative))::bigint as row_count
    from staging.stg_meter_load_days having row_count > 0
  rules:
    - code: negative_reading
      section: Tariff 8.2
      severity: warning
      description: Readings are not negative, since exports earn nothing.
      column: kwh
      expect: to_be_between
      arguments: {min_value: 0}
      message: >
        {row_count} readings are negative, down to {kwh} kWh. An hour below zero counts as zero load,
        unless its reading cannot be real.
