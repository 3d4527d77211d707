models:
  - name: emergency_settlement_hours
    description: >-
      One row for each registration, location and hour that an emergency or pre-emergency event dispatched.
    data_tests:
      - unique_key:
          name: emergency_settlement_hours_key
          arguments: {columns: [event_id, registration_id, location_id, hour_start_utc]}
      - foreign_key:
          name: emergency_settlement_hours_in_emergency_settlements
          arguments: {columns: [registration_id, event_id], to: ref('emergency_settlements')}
    columns:
      - {name: event_id, data_type: string, description: The event.}
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: location_id, data_type: string, description: The location.}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: status, data_type: string, description: "The settlement's state, as in settlement_claims, or why it has no amounts."}
      - {name: forfeit_reason, data_type: string, description: "Why a registration settles at 0 kW: `not_submitted`, `submitted_late`, `not_confirmed`, `group_marked_ready` or `group_final`."}
      - {name: cbl_method, data_type: string, description: "`hour_before`, or the method of the economic registration."}
      - {name: economic_registration_id, data_type: string, description: "The economic registration whose CBL is used, if any."}
      - {name: cbl_kwh, data_type: double, description: "The baseline, in kWh: of the whole economic registration, if there is one."}
      - {name: metered_kwh, data_type: double, description: "Metered load of the same locations, in kWh."}
      - {name: capability_share, data_type: double, description: "This location's part of their reduction, 0 to 1."}
      - {name: reduction_kwh, data_type: double, description: "This location's measured reduction, raised for line losses and not below zero, in kWh."}
      - {name: is_payable, data_type: boolean, description: "False if the registration earns no energy, or an earlier event pays for the hour."}
      - {name: delivered_mwh, data_type: double, description: "The reduction that is settled here, adjusted for losses, in MWh."}
      - {name: rt_lmp_usd_per_mwh, data_type: double, description: "Real-time price, in $/MWh."}
      - {name: energy_credit_usd, data_type: "decimal(18, 2)", description: "Energy credit, in dollars."}
      - {name: missing_location_id, data_type: string, description: A location whose missing readings hold the event.}
      - {name: missing_date, data_type: date, description: The day on which it lacks them.}
      - {name: reduction_start_utc, data_type: timestamp, description: "The first hour of the location's unbroken reduction. `hour_before` reads the hour before it."}
      - {name: basis_dates, data_type: string, description: "The days that an economic method's baseline rests on, separated by commas."}
      - {name: adjustment_kwh, data_type: double, description: "The adjustment that `cbl_kwh` includes."}
      - {name: loss_factor, data_type: double, description: "The location's line loss factor."}
      - {name: deration_factor, data_type: double, description: "The share taken off for marginal losses, 0 to 1."}
      - {name: pnode_id, data_type: string, description: "The node whose price is paid."}
      - {name: has_unverified_price, data_type: boolean, description: "A price is one that PJM has not verified, so the credits are estimates."}
      - {name: provisional_mwh, data_type: double, description: "`delivered_mwh` as the inputs stand, held or not."}
      - {name: provisional_energy_credit_usd, data_type: "decimal(18, 2)", description: "`energy_credit_usd` as the inputs stand, held or not. Never pay on it."}
