seeds:
  - name: reading_limits
    description: >
      One row: the limits by which readings and temperatures are doubted. All are assumptions, and
      docs/meters.md says what each does.
    config:
      column_types:
        step_multiple: double
        above_multiple: double
        catch_up_multiple: double
        negative_multiple: double
        below_multiple: double
        lasting_multiple: double
        habit_share: double
        steady_multiple: double
        twin_share: double
        conflict_share: double
        temperature_step_f: double
