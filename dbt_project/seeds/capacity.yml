seeds:
  - name: capacity_products
    description: >
      When each product must be available (Manual 18, 4.3.1), a row for each run of months.
      Capacity Performance is assumed to answer for every hour that it is called.
  - name: capacity_limits
    description: >
      One row of the numbers in the capacity rules. A year is the one in which the delivery year
      starts. docs/capacity.md says which are PJM's and which are assumptions.
