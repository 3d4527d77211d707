models:
  - name: offer_steps
    description: One row for each sound step of a resource's economic offer for a day.
    data_tests:
      - unique_key:
          name: offer_steps_key
          arguments: {columns: [resource_id, operating_date, upper_mw]}
      - foreign_key:
          name: offer_steps_in_input_rows
          arguments: {columns: [file, line], to: ref('input_rows')}
    columns:
      - {name: resource_id, data_type: string, description: "The registration or dispatch group."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: lower_mw, data_type: double, description: "Where the step starts: the end of the one before, or 0."}
      - {name: upper_mw, data_type: double, description: "Where it ends."}
      - {name: price_usd_per_mwh, data_type: double, description: "The price of the MW between."}
      - {name: file, data_type: string, description: "The source file, within the inbox."}
      - {name: line, data_type: bigint, description: "Its line in that file."}
