name: negawatt
config-version: 2
profile: negawatt

# `extensions` exists in the copy of this project that a workspace with models of its own gets.
# Unit tests are parsed only by the test suite, which keeps them out of every user's start-up.
model-paths: ["models", "extensions", "{{ env_var('NEGAWATT_UNIT_TESTS', 'no_unit_tests') }}"]

# It would be rendered for every query, and read by nobody.
query-comment: null

flags:
  send_anonymous_usage_stats: false
  use_colors: false

seeds:
  negawatt:
    +schema: seeds
    # Otherwise dbt refills the old table, and fails once a seed gains a column.
    +full_refresh: true

models:
  negawatt:
    +materialized: table
    staging:
      +schema: staging
    intermediate:
      +schema: intermediate
    marts:
      +schema: marts
      +database: "{{ 'warehouse' if target.type == 'duckdb' else '' }}"
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
    # extensions/models
    models:
      +schema: custom
      +database: extensions
