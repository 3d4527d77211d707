sources:
  - name: raw
    description: For each key of a feed, its rows in the latest load, with file and line.
    tables:
      - name: locations
      - name: registrations
      - name: meter
      - name: meter_removals
      - name: lmp
      - name: dispatch
      - name: nbt_prices
      - name: events
      - name: acceptances

  - name: run
    tables:
      - {name: as_of, description: "One row: the run's as-of date."}
      - {name: settings, description: "One row: a column for each setting."}
      - {name: years, description: "One row: the years that the calendar covers."}
      - {name: release, description: "One row: the code version, and the settings as JSON."}
      - {name: loads, description: "Every content that was ever loaded, whether it counts, and the batch of the run that loaded it."}
      - {name: meter_loads, description: The loads of readings that count.}
      - {name: doubtful_rows, description: "The subjects and days that refused files and reused ids name."}
      - {name: contested_rows, description: "The subjects and days of rows that another load contradicts, or leaves out."}
      - {name: file_problems, description: "Why files were refused, and the readers' doubts and warnings."}
      - {name: file_doubts, description: "The subjects and days that each of the readers' doubts is about."}

  - name: checks
    description: What Great Expectations found at each layer.
    tables:
      - name: raw_breaches
      - name: staging_breaches
      - name: measurements_breaches
      - name: marts_breaches
      - name: raw_blocking
      - name: staging_blocking
      - name: measurements_blocking
      - name: raw_results
      - name: staging_results
      - name: measurements_results
      - name: marts_results
