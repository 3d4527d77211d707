{{ config(materialized='view') }}

-- These stand apart so that a finding about another feed redoes no day's prices.

select * from {{ refusals_of('lmp') }} as refusals
