{{ config(materialized='view') }}

{{ baseline_terms(ref('int_certification_baseline_requests')) }}
