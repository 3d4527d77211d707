models:
  - name: capacity_outlook
    description: >-
      One row for each provider, zone and delivery year with a capacity commitment: what it has
      earned, what is still to come and what is at risk.
    data_tests:
      - unique_key:
          name: capacity_outlook_key
          arguments: {columns: [provider, zone, delivery_year]}
      - foreign_key:
          name: capacity_outlook_in_capacity_days
          arguments: {columns: [provider, zone, delivery_year], to: ref('capacity_days')}
    columns:
      - {name: provider, data_type: string, description: The provider.}
      - {name: zone, data_type: string, description: The zone or sub-zone of the commitment.}
      - {name: delivery_year, data_type: string, description: "The delivery year, such as `2025/2026`."}
      - {name: status, data_type: string, description: "`estimated`, `ended`, `partly_held`, or why a figure is null."}
      - {name: committed_ucap_mw, data_type: double, description: "Committed on the next day that has a commitment, in MW of UCAP."}
      - {name: earned_usd, data_type: "decimal(18, 2)", description: "Credits and bonuses less charges through the as-of date, in dollars. Held amounts are left out."}
      - {name: credit_usd, data_type: "decimal(18, 2)", description: "The daily credits among them, in dollars."}
      - {name: held_count, data_type: bigint, description: Number of amounts that are held.}
      - {name: remaining_credit_usd, data_type: "decimal(18, 2)", description: "The daily credits after the as-of date, before any charge, in dollars."}
      - {name: failed_hour_usd, data_type: "decimal(18, 2)", description: "The charge for delivering nothing in one assessed hour, within the stop-loss, in dollars (positive)."}
      - {name: failed_test_usd, data_type: "decimal(18, 2)", description: "The year's test charge if every registration that needs a test delivers nothing, in dollars (positive)."}
      - {name: stop_loss_remaining_usd, data_type: "decimal(18, 2)", description: "The most that further non-performance can cost this year, in dollars."}
