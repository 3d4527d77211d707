{{ baseline_terms(ref('int_baseline_request_hours')) }}
