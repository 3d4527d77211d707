models:
  - name: int_load_management_charges
    description: One row for each commitment to an older product, and event or test.
  - {name: int_capacity_shortfalls, description: One row for each commitment and event or test.}
