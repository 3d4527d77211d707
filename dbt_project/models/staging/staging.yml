models:
  - {name: stg_acceptances, description: "One row for each accepted doubt, or rule and subject."}
  - {name: stg_location_periods, description: One row for each location and run of days. They cover all days.}
  - {name: stg_locations, description: "One row for each location, as on the as-of date."}
  - {name: stg_registrations, description: One row for each location on each registration.}
  - {name: stg_dispatch, description: "One row for each resource, market and hour not cancelled."}
  - {name: stg_nbt_prices, description: One row for each month with a posted threshold.}
  - {name: stg_events, description: "One row for each event and zone, or listed registration."}
  - {name: stg_lmp_refusals, description: One row for each price that a raw rule set aside.}
  - {name: stg_lmp_refused_rows, description: "The same prices, with their node and interval."}
  - {name: stg_lmp, description: "One row for each node, market and interval."}
  - {name: stg_meter_loads, description: One row for each current load of readings.}
  - name: stg_meter_load_days
    description: One row for each load, location, meter, channel and UTC day, and one for its usual readings.
  - {name: stg_meters, description: "One row for each location, meter and channel."}
  - {name: stg_meter_far_days, description: One row for each location and UTC day with a reading far under zero.}
  - {name: stg_meter_days, description: One row for each location and UTC day with readings.}
  - {name: stg_meter_irregular_days, description: Those days whose readings need merging.}
  - {name: stg_meter_short_readings, description: "One row for each location, file and length."}
  - {name: stg_meter_unreal_readings, description: One row for each reading that cannot be real.}
  - name: stg_meter_readings
    description: One row for each location, meter, channel and interval, on days that need merging.
  - name: stg_meter_changes
    description: One row for each earlier load and each interval or hour of it that was replaced.
  - name: stg_meter_intervals
    description: One row for each location, channel and interval, on days that need merging.
