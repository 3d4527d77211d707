models:
  - name: settlement_claims
    description: >-
      One row for each settlement that a registration has to file, as it stood on the as-of date.
    data_tests:
      - unique_key:
          name: settlement_claims_key
          arguments: {columns: [kind, resource_id, registration_id, operating_date]}
      - relationships:
          name: settlement_claims_in_dim_registrations
          arguments:
            column_name: registration_id
            to: ref('dim_registrations')
            field: registration_id
    columns:
      - {name: kind, data_type: string, description: "`economic` or `emergency`."}
      - {name: resource_id, data_type: string, description: The registration or dispatch group that was dispatched.}
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: status, data_type: string, description: "`estimated`, `under_review`, `submitted`, `disputed`, `confirmed`, `denied`, `withdrawn` or `expired`, or the rule that refused its record."}
      - {name: forfeit_reason, data_type: string, description: "Why a registration settles at 0 kW: `not_submitted`, `submitted_late`, `not_confirmed`, `group_marked_ready` or `group_final`."}
      - {name: final_reason, data_type: string, description: "Why the resource's day is final: `all_confirmed`, `marked_ready`, `all_closed` or `last_day`. Null until it is."}
      - {name: submitted_on, data_type: date, description: When it was first filed.}
      - {name: disputed_on, data_type: date, description: When the EDC or LSE objected.}
      - {name: resubmitted_on, data_type: date, description: When the correction was filed.}
      - {name: confirmed_on, data_type: date, description: "When it was confirmed or taken as accepted, if known."}
      - {name: ready_on, data_type: date, description: When its group was marked ready.}
      - {name: file, data_type: string, description: "The source file, within the inbox."}
      - {name: line, data_type: bigint, description: Its line in that file.}
