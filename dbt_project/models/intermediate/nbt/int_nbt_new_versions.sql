{{ config(meta={'keep_in': 'nbt_versions'}) }}

-- The thresholds that this run publishes. A month that is asked for gets a new version if its
-- result differs from its last. Without being asked, a run publishes a month from the first day of
-- the month before, and only until it has been final: a final threshold moves only on request.

with latest as (
    select
        month,
        max(version) as version,
        max_by(fingerprint, version) as fingerprint,
        bool_or(status = 'final') as was_final
    from {{ source('kept', 'nbt_versions') }}
    group by month
)

select
    results.month,
    cast(coalesce(latest.version, 0) + 1 as int) as version,
    as_of.as_of_date as published_on,
    {{ nbt_version_columns('results') }}
from {{ ref('int_nbt_results') }} as results
cross join {{ source('run', 'as_of') }} as as_of
left join latest on results.month = latest.month
where
    results.computed_usd_per_mwh is not null
    and results.fingerprint is distinct from latest.fingerprint
    and (
        results.is_requested
        or (
            not coalesce(latest.was_final, false)
            and as_of.as_of_date >= {{ add_months('results.month', -1) }}
        )
    )
