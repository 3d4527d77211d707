models:
  - name: reduction_hours
    description: >-
      One row for each registration and hour of economic dispatch.
    data_tests:
      - unique_key:
          name: reduction_hours_key
          arguments: {columns: [registration_id, hour_start_utc]}
      - foreign_key:
          name: reduction_hours_in_economic_settlement_hours
          arguments: {columns: [resource_id, hour_start_utc], to: ref('economic_settlement_hours')}
    columns:
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: resource_id, data_type: string, description: The registration or dispatch group that was dispatched.}
      - {name: cbl_method, data_type: string, description: The baseline method.}
      - {name: status, data_type: string, description: "`ok`, or why there is no reduction."}
      - {name: cbl_kwh, data_type: double, description: "The baseline with its adjustment, in kWh."}
      - {name: adjustment_kwh, data_type: double, description: "The adjustment alone, in kWh."}
      - {name: metered_kwh, data_type: double, description: "Metered load, in kWh, each location counted as no less than zero."}
      - {name: reduction_kwh, data_type: double, description: "Baseline less metered load, in kWh. It may be negative."}
      - {name: loss_factor, data_type: double, description: "The registration's line loss factor."}
      - {name: delivery_factor, data_type: double, description: "What the reduction is multiplied by: the loss factor, less any part that an emergency pays for, de-rated for transmission losses."}
      - {name: delivered_mwh, data_type: double, description: "The reduction times `delivery_factor`, in MWh. 0 if forfeited; null if held."}
      - {name: missing_location_id, data_type: string, description: A location whose missing readings hold the day.}
      - {name: missing_date, data_type: date, description: The day on which it lacks them.}
      - {name: has_skipped_days, data_type: boolean, description: An incomplete candidate day was passed over.}
