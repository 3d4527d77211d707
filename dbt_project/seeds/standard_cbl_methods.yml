seeds:
  - name: standard_cbl_methods
    description: The parameters of each baseline method (Manual 11, 10.4.2).
    config:
      column_types: {low_usage_threshold: double}
