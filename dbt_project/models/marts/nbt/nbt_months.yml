models:
  - name: nbt_months
    description: >-
      One row for each month with a posted, published or attempted Net Benefits threshold.
    data_tests:
      - unique_key:
          name: nbt_months_key
          arguments: {columns: [month]}
      - foreign_key:
          name: nbt_months_in_nbt_versions
          arguments: {columns: [month, version], to: ref('nbt_versions')}
    columns:
      - {name: month, data_type: date, description: "The month that the threshold applies to, as its first day."}
      - {name: status, data_type: string, description: "`final` or `provisional` once published; `posted` if only PJM's price is on file; else `not_due`, `missing_offers`, `missing_fuel_price`, `no_unit_elasticity` or the rule that refused the posted price."}
      - {name: computed_usd_per_mwh, data_type: double, description: "The threshold of the latest published version."}
      - {name: posted_usd_per_mwh, data_type: double, description: "The threshold that PJM posted."}
      - {name: nbt_usd_per_mwh, data_type: double, description: "The one that settlement uses; null if there is none to use."}
      - {name: nbt_source, data_type: string, description: "Which that is: `posted`, `computed` or `provisional`."}
      - {name: version, data_type: int, description: "The latest published version."}
      - {name: published_on, data_type: date, description: "The as-of date of the run that published it."}
      - {name: due_date, data_type: date, description: "The 15th of the month before."}
      - {name: has_new_inputs, data_type: boolean, description: "True if the inputs now on file differ from that version's."}
      - {name: draft_usd_per_mwh, data_type: double, description: "What the inputs now on file give, published or not."}
      - {name: reason, data_type: string, description: "Why they give no final threshold."}
      - {name: signed_by, data_type: string, description: "Who signed the latest version."}
      - {name: note, data_type: string, description: "The reason that they gave."}
