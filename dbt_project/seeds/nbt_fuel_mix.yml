seeds:
  - name: nbt_fuel_mix
    description: The price series that stand for each fuel, and their weights (Manual 11, 10.3.1).
