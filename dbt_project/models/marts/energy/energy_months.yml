models:
  - name: energy_months
    description: >-
      One row for each month, provider, zone, program and item of the energy bill.
    data_tests:
      - unique_key:
          name: energy_months_key
          arguments: {columns: [month, provider, zone, program, item]}
      - foreign_key:
          name: energy_months_in_amounts
          arguments: {columns: [month, provider, zone, item], to: ref('amounts')}
    columns:
      - {name: month, data_type: date, description: "The month, as its first day."}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: zone, data_type: string, description: The transmission zone.}
      - {name: program, data_type: string, description: The registration's program.}
      - {name: item, data_type: string, description: "The kind of credit, charge or fee."}
      - {name: amount_usd, data_type: "decimal(18, 2)", description: "The total of what is settled, in dollars. Credits are positive."}
      - {name: settled_count, data_type: int, description: How many amounts are in the total.}
      - {name: held_count, data_type: int, description: "How many amounts are held, and left out of it."}
