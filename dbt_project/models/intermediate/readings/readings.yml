# Summaries of each site's days, which expectations/measurements/readings.yml judges.

sources:
  - name: run
    tables:
      - {name: task_assess, description: "One row, when a site is assessed on all of its days."}

models:
  - {name: int_reading_ranges, description: One row for each location with readings.}
  - {name: int_called_days, description: "One row for each day on which an uneven location, or one with estimates, was called."}
  - {name: int_generator_meters, description: One row for each generator's meter with readings.}
  - {name: int_reading_days, description: One row for each uneven location and day.}
  - {name: int_reading_breaks, description: "One row for each location, day and rule by which the day breaks with the site's history."}
  - {name: int_odd_readings, description: "One row for each break, with the days that it lasts."}
  - {name: int_used_odd_readings, description: Those of them that an amount or a certification uses.}
