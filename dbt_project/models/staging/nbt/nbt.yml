sources:
  - name: raw
    tables:
      - name: generator_offers
      - name: generator_fuels
      - name: fuel_prices
  - name: run
    tables:
      - {name: task_nbt, description: "One row, the month, when a threshold is asked for."}
  - name: computed
    tables:
      - name: nbt_fits
  - name: kept
    database: "{{ 'store' if target.type == 'duckdb' else '' }}"
    tables:
      - {name: nbt_versions, description: Every Net Benefits threshold that was published.}

models:
  - name: stg_generator_offers
    description: One row for each unit, hour and distinct offer in the latest load that has it.
