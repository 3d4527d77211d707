sources:
  - name: raw
    tables:
      - name: capacity_parameters
      - name: zone_load
      - name: posted_peaks
      - name: nominations
      - name: capacity_commitments
      - name: dr_modifications
      - name: comparison_loads
      - name: comparable_days
      - name: assessment_intervals
      - name: dlc_signals
      - name: compliance_filings
      - name: sell_offer_plans
      - name: sell_offer_sites
      - name: sell_offer_segments
      - name: sell_offer_zones

models:
  - {name: stg_capacity_parameters, description: "One row for each year and zone, sub-zone or RTO."}
  - {name: stg_zone_load, description: "One row for each zone, or the RTO, and hour."}
  - {name: stg_nominations, description: "One row for each registration, location and year."}
