sources:
  - name: raw
    tables:
      - name: generator_offers
      - name: generator_fuels
      - name: fuel_prices
  - name: run
    tables:
      - {name: task_nbt, description: "One row, the month, when a threshold is asked for."}
      - {name: task_nbt_signer, description: "One row, the name, when a person asks for it."}
      - {name: task_nbt_sign_off, description: "One row, the note or a blank, when they give --by or --note."}
      - {name: task_nbt_revision, description: "One row when they give --revise."}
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
