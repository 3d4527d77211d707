models:
  - name: loads
    description: >-
      One row for each content that was ever loaded, whether or not it still counts.
    data_tests:
      - unique_key:
          name: loads_key
          arguments: {columns: [load_id]}
    columns:
      - {name: load_id, data_type: int, description: Numbers the loads in order of arrival.}
      - {name: feed, data_type: string, description: The feed.}
      - {name: file, data_type: string, description: "The source file, within the inbox."}
      - {name: state, data_type: string, description: "`current`, `replaced` or `retracted`."}
      - {name: precedence, data_type: int, description: "Of two current loads with one key, the higher wins."}
      - {name: sha256, data_type: string, description: "SHA-256 of the bytes, and the name of their kept copy."}
      - {name: size_bytes, data_type: bigint, description: "Size of the file, in bytes."}
      - {name: layout, data_type: string, description: The layout that it was read as.}
      - {name: format_options, data_type: string, description: "What format.toml said about it, as JSON."}
      - {name: row_count, data_type: bigint, description: Number of rows read.}
