-- Whose days are kept track of: those who sell economic energy, and any other that is asked for.

select subject_id from {{ ref('int_registration_spans') }}
where sells_economic_energy
union distinct
select subject_id from {{ ref('int_emergency_baseline_requests') }}
union distinct
select subject_id from {{ ref('int_capacity_baseline_requests') }}
