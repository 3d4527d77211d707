models:
  - name: publication
    description: >-
      One row that says how this warehouse was made.
    data_tests:
      - one_row_for_each:
          name: publication_key
          arguments: {relations: ["source('run', 'as_of')"]}
    columns:
      - {name: as_of_date, data_type: date, description: The date that the run was made as of.}
      - {name: code_version, data_type: string, description: The release of negawatt.}
      - {name: code_fingerprint, data_type: string, description: A hash of its code and rules.}
      - {name: settings_json, data_type: string, description: "Every setting that affects results, as JSON."}
