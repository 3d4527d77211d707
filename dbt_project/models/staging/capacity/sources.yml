sources:
  - name: raw
    tables:
      - name: capacity_parameters
      - name: zone_load
