models:
  - name: int_calendar_days
    description: One row for each operating day, with its type, length and delivery year.
  - name: int_calendar_hours
    description: One row for each hour, with its operating day and hour ending.
