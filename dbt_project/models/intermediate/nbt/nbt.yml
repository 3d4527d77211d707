models:
  - name: int_nbt_offers
    description: One row for each study month, reference day, unit and distinct offer.
  - name: int_nbt_fuel_prices
    description: One row for each study month and price series that its units need.
  - name: int_nbt_study_months
    description: One row for each month whose reference month has offers.
  - name: int_nbt_offer_segments
    description: One row for each rising part of an offer, at fuel-scaled prices.
  - name: int_nbt_fit_points
    description: One row for each study month, fit window and point.
  - name: int_nbt_results
    description: One row for each month that has offers or was asked for.
  - name: int_nbt_new_versions
    description: One row for each month that this run publishes.
  - name: int_nbt_thresholds
    description: One row for each month that has a threshold to settle on.
