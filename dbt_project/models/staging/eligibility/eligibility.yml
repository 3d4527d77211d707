sources:
  - name: raw
    tables:
      - name: attestations
      - name: reduction_methods
      - name: site_generators
      - name: utilities
      - name: registration_reviews
      - name: provider_switches

models:
  - {name: stg_attestations, description: "One row for each record, with the days that it covers."}
  - {name: stg_reduction_methods, description: One row for each location and method.}
  - {name: stg_site_generators, description: One row for each location and unit.}
  - {name: stg_registration_reviews, description: "One row for each registration, reviewer and notice."}
  - {name: stg_provider_switches, description: One row for each location and pair of registrations.}
