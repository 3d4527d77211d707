-- Each month that has a statement or is being closed now, with its latest version, or 0.
-- A month cannot close before its last day.

with latest as (
    select * from {{ source('kept', 'closed_statements') }}
    qualify version = max(version) over (partition by month)
),

asked as (
    select cast(argument || '-01' as date) as month from {{ source('run', 'task_close') }}
),

closing as (
    select asked.month
    from asked
    cross join {{ source('run', 'as_of') }} as as_of
    where {{ add_days('as_of.as_of_date', 1) }} >= {{ add_months('asked.month', 1) }}
)

select
    coalesce(latest.month, closing.month) as month,
    closing.month is not null as is_closing,
    coalesce(latest.version, 0) as version,
    latest.as_of_date,
    latest.code_version,
    latest.code_fingerprint,
    latest.settings_json
from latest
full join closing on latest.month = closing.month
