# Each has one row for each operating day, with a version of all that the day's rows rest on.

models:
  - {name: int_dispatch_day_versions, description: "For the hours, members and locations dispatched."}
  - {name: int_claim_day_versions, description: For claims and their deadlines.}
  - {name: int_baseline_day_versions, description: "For baselines' terms, curtailment days and complete days."}
  - {name: int_baseline_reach_versions, description: For the versions of single baselines.}
  - {name: int_settlement_day_versions, description: For the versions of single settlements.}
  - {name: int_amount_day_versions, description: "For amounts, economic charges and negative DEC bids."}
  - {name: int_site_day_versions, description: For the sites' shares of amounts.}
