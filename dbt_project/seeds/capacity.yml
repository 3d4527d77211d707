seeds:
  - name: capacity_products
    description: >
      When each product must be available (Manual 18, 4.3.1), a row for each run of months.
      `first_year` and `last_year` are the product's, and the `window_` years the row's.
  - name: posted_parameters
    description: >
      PJM's figures for each base auction, by modeled LDA, in $/MW-day. Net CONE is in ICAP terms.
      The RTO's row has the year's FPR and the ELCC class rating of demand resources.
    config:
      column_types:
        {net_cone: double, auction_price: double, forecast_pool_requirement: double, elcc: double}
  - name: posted_summer_peaks
    description: The RTO's five coincident peaks of each summer, as PJM posted them.
    config:
      column_types: {unrestricted_mw: double}
  - name: zone_ldas
    description: >
      The smallest modeled LDA that holds each zone or sub-zone, from PJM's planning parameters.
      `earlier_lda` stands in the years before `lda` was modeled.
  - name: capacity_limits
    description: >
      One row of the numbers in the capacity rules. A year is the one in which the delivery year
      starts. docs/capacity.md says which are PJM's and which are assumptions.
