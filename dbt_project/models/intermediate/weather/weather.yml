sources:
  - name: raw
    tables:
      - name: weather
      - name: weather_stations
      - name: wsa_factors
      - name: wsa_fits
  - name: computed
    tables:
      - {name: wsa_fitted_ranges, description: One row for each fitted registration and range.}

models:
  - {name: int_weather_hours, description: One row for each station and hour with a temperature.}
  - {name: int_weather_stations, description: One row for each zone that has a station.}
  - name: int_wsa_observations
    description: One row for each registration to fit and each temperature that it has seen.
  - name: int_wsa_ranges
    description: One row for each span of a registration, source of factors and temperature range.
