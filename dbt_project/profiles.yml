# NEGAWATT_BUILD is a workspace's .negawatt/build. `negawatt dbt` sets it, and holds the lock.
negawatt:
  target: duckdb
  outputs:
    # A run has this file open, with the store and the marts attached, and dbt joins it.
    in_run: &duckdb
      type: duckdb
      path: "{{ env_var('NEGAWATT_BUILD') }}/work.duckdb"
      threads: 3
      keep_open: false
      # The build is private, and a relation is trusted only once it is stamped. So a table is
      # built in place, which needs no room for two copies.
      disable_transactions: true
      capabilities: &in_place
        supports_rename: false
        supports_transactions: false
        supports_foreign_keys: false
      config_options:
        autoinstall_known_extensions: false
        autoload_known_extensions: false
      attach:
        - &marts
          path: "{{ env_var('NEGAWATT_BUILD') }}/warehouse.duckdb"
          capabilities: *in_place
          alias: warehouse

    # dbt by itself. It cannot write to the store.
    duckdb:
      <<: *duckdb
      settings: &settings
        TimeZone: UTC
        memory_limit: "{{ env_var('NEGAWATT_MEMORY_MB', '2000') }}MB"
      attach:
        - *marts
        - {path: "{{ env_var('NEGAWATT_BUILD') }}/extensions.duckdb", alias: extensions}
        - {path: "{{ env_var('NEGAWATT_BUILD') }}/../store.duckdb", alias: store, read_only: true}

    # A workspace's own models, in a run. They see only the marts, and cannot write to them.
    extensions:
      <<: *duckdb
      path: "{{ env_var('NEGAWATT_BUILD') }}/extensions.duckdb"
      settings: *settings
      capabilities: {}
      attach:
        - {path: "{{ env_var('NEGAWATT_BUILD') }}/warehouse.duckdb", alias: warehouse, read_only: true}

    # The run has a Spark session open, which dbt joins.
    spark:
      type: spark
      method: session
      host: unused
      schema: default
      threads: 3
