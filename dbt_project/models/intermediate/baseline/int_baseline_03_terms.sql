{{ by_day() }}

-- Step 3. Each request takes its method's parameters (Manual 11, 10.4.2, notes 2 and 3): the event
-- day's type sets the number of basis days, and the window opens `window_days` before it. The
-- minimum is the basis days less those to be dropped. A reduction that crosses midnight has
-- `lead_hours` before the day's first event hour, or `trail_hours` after its last. The SQL is in
-- macros/baseline_terms.sql, because a certification's simulated events take the same step.

{{ baseline_terms(ref('int_baseline_request_hours')) }}
