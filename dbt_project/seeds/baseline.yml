seeds:
  - name: standard_cbl_methods
    description: >
      The parameters of each baseline method (Manual 11, 10.4.2 and 10.4.5). The manual's table
      lacks `same_day` and `match_day`; theirs are assumptions.
    config:
      column_types: {low_usage_threshold: double}
  - name: standard_weather_stations
    description: The weather station of each zone (Manual 11, 10.4.2).
  - name: baseline_limits
    description: >
      One row: the figures of certification (Manual 11, 10.2.5), of a weather factor's history and
      of a significant change in load (10.4.2).
    config:
      column_types:
        {highest_rrmse: double, change_share_of_hours: double, change_share_of_load: double}
