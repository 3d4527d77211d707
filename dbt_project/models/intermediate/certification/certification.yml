sources:
  - name: raw
    tables:
      - name: cbl_proposals
  - name: run
    tables:
      # The date is an argument so that the engine never depends on the run's own date through it.
      - {name: task_certify, description: "The date to certify as of, if that was asked for."}
      - {name: task_certify_methods, description: "The methods to test, a line each, if not all."}
      - name: task_certify_registrations
        description: The registrations to test, a line each, if not all.
  - name: kept
    database: "{{ 'store' if target.type == 'duckdb' else '' }}"
    tables:
      - {name: certifications, description: Every result that a certification ever gave.}

models:
  - name: int_certification_days
    description: One row for each registration under test and each day of its test period.
  - {name: int_certification_methods, description: One row for each method under test.}
  - {name: int_certification_baseline_requests, description: Each hour of each simulated event.}
  - name: int_new_certifications
    description: One row for each registration and method that this run tested.
    config:
      meta: {keep_in: certifications}
  - {name: int_baseline_deadlines, description: One row for each clock of a proposed baseline.}
  - {name: int_certification_terms, description: One row for each simulated event.}
  - {name: int_load_change_probes, description: One row for each location and Wednesday read.}
  - {name: int_load_changes, description: One row for each significant change in a registration's load.}
