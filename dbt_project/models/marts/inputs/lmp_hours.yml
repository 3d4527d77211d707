models:
  - name: lmp_hours
    description: >-
      One row for each pricing node, market and hour that has a price.
    data_tests:
      - unique_key:
          name: lmp_hours_key
          arguments: {columns: [pnode_id, market, hour_start_utc]}
      - relationships:
          name: lmp_hours_in_dim_hours
          arguments: {column_name: hour_start_utc, to: ref('dim_hours'), field: hour_start_utc}
    columns:
      - {name: pnode_id, data_type: string, description: The pricing node.}
      - {name: market, data_type: string, description: "`da` for day-ahead or `rt` for real time."}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: lmp_usd_per_mwh, data_type: double, description: "Total locational marginal price, in $/MWh."}
      - {name: is_current, data_type: boolean, description: "False if every version on file is superseded, and the highest stands in."}
      - {name: file, data_type: string, description: "The source file, within the inbox."}
      - {name: line, data_type: bigint, description: Its line in that file.}
      - {name: is_verified, data_type: boolean, description: "True for PJM's verified price, false for an unverified one, and null if its file does not say."}
