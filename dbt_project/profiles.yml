negawatt:
  target: duckdb
  outputs:
    duckdb:
      # The run has this file open, with the store and the marts' database attached.
      type: duckdb
      path: "{{ env_var('NEGAWATT_BUILD', '.') }}/work.duckdb"
      threads: 3
      # The build is private, and a relation is trusted only once it is stamped.
      disable_transactions: true
      config_options:
        autoinstall_known_extensions: false
        autoload_known_extensions: false
    spark:
      # The run has a Spark session open, which dbt joins.
      type: spark
      method: session
      host: unused
      schema: default
      threads: 3
