{{ config(meta={'keep_in': 'nbt_versions'}) }}

-- The thresholds that this run publishes. Without being asked, a run publishes a month from the
-- first day of the month before, and only until it has been final. A month that is asked for gets a
-- new version if its result differs from its last, or to sign one that nobody has signed. After its
-- due date (Manual 11, 10.3.1), a final threshold is replaced only if a revision is asked for.

with latest as (
    select
        month,
        max(version) as version,
        max_by(fingerprint, version) as fingerprint,
        max_by(status, version) as status,
        max_by(signed_by is not null, version) as is_signed,
        max(published_on) as published_on,
        bool_or(status = 'final') as was_final
    from {{ source('kept', 'nbt_versions') }}
    group by month
),

request as (
    select
        as_of.as_of_date,
        signer.argument as signed_by,
        nullif(sign_off.argument, '') as note,
        sign_off.argument is not null as is_sign_off,
        revision.argument is not null as is_revision
    from {{ source('run', 'as_of') }} as as_of
    left join {{ source('run', 'task_nbt_signer') }} as signer on true
    left join {{ source('run', 'task_nbt_sign_off') }} as sign_off on true
    left join {{ source('run', 'task_nbt_revision') }} as revision on true
)

select
    results.month,
    cast(coalesce(latest.version, 0) + 1 as int) as version,
    request.as_of_date as published_on,
    case when results.is_requested then request.signed_by end as signed_by,
    case when results.is_requested then request.note end as note,
    {{ nbt_version_columns('results') }}
from {{ ref('int_nbt_results') }} as results
cross join request
left join latest on results.month = latest.month
where
    results.computed_usd_per_mwh is not null
    and case
        when results.fingerprint = latest.fingerprint
            then results.is_requested and request.is_sign_off and not latest.is_signed
        when not results.is_requested
            then
                not coalesce(latest.was_final, false)
                and request.as_of_date >= {{ add_months('results.month', -1) }}
        when
            latest.status = 'final'
            and greatest(request.as_of_date, latest.published_on)
            > {{ nbt_due_date('results.month') }}
            then request.is_revision
        else true
    end
