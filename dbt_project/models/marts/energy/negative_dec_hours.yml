models:
  - name: negative_dec_hours
    description: >-
      One row for each resource, hour that cleared day-ahead, and LSE.
    data_tests:
      - unique_key:
          name: negative_dec_hours_key
          arguments: {columns: [resource_id, hour_start_utc, lse]}
      - relationships:
          name: negative_dec_hours_in_dim_hours
          arguments: {column_name: hour_start_utc, to: ref('dim_hours'), field: hour_start_utc}
    columns:
      - {name: resource_id, data_type: string, description: The registration or dispatch group that was dispatched.}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: lse, data_type: string, description: "The load serving entity, or `unknown`."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: status, data_type: string, description: "`ok`, or the rule that holds the dispatch."}
      - {name: dec_mw, data_type: double, description: "The DEC bid, in MW. It is negative."}
