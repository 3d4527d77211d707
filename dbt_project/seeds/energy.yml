seeds:
  - name: energy_terms
    description: >
      One row: the numbers of energy settlement (Manual 11, 10.3, 10.4.1 and 10.4.3; tariff 1.5A.2
      and 8.8), and the limits of what is plausible, which are assumptions.
    config:
      column_types: {band_share: double, least_step_mw: double, special_fee_share: double}
