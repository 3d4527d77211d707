unit_tests:
  - name: up_to_two_winter_days_under_35_percent_are_left_out
    model: int_winter_peak_loads
    given:
      - {input: ref('capacity_limits'), format: sql, rows: select * from seeds.capacity_limits}
      - {input: ref('int_calendar_days'), format: sql, rows: select * from intermediate.int_calendar_days}
      - {input: ref('int_calendar_hours'), format: sql, rows: select * from intermediate.int_calendar_hours}
      - {input: "source('checks', 'raw_blocking')", rows: []}
      - input: source('raw', 'posted_peaks')
        rows:
          - {hour_start_utc: "2024-01-01 13:00"}
          - {hour_start_utc: "2024-01-02 13:00"}
          - {hour_start_utc: "2024-01-03 13:00"}
          - {hour_start_utc: "2024-01-04 13:00"}
          - {hour_start_utc: "2024-01-05 13:00"}
      - input: ref('stg_nominations')
        format: csv
        rows: |
          location_id,start_year,product
          at_35,2025,capacity_performance
          at_35,2026,capacity_performance
          under_35,2025,capacity_performance
          three_low,2025,capacity_performance
          gap,2025,capacity_performance
      - input: ref('meter_hours')
        format: sql
        rows: |
          select location_id, hour_start_utc, cast(by_day[day(operating_date)] as double) as kwh
          from intermediate.int_calendar_hours, (values
              ('at_35', [35, 100, 115, 125, 125]),
              ('under_35', [34, 100, 116, 125, 125]),
              ('three_low', [1, 2, 3, 300, 600]),
              ('gap', [null, 100, 100, 100, 100])
          ) as loads (location_id, by_day)
          where operating_date between '2024-01-01' and '2024-01-05'
    expect:
      format: csv
      rows: |
        location_id,start_year,winter_peak_load_kw
        at_35,2025,100
        under_35,2025,116.5
        three_low,2025,301
