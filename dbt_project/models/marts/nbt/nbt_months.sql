-- Manual 11, 10.3.1. Settlement takes PJM's posted price, else the latest published version if it
-- is final or a setting allows it. A posted price that was refused leaves the month with none.

with posted as (
    {{ current_rows('nbt_prices', ['month']) }}
),

published as (
    select * from {{ ref('nbt_versions') }}
    qualify row_number() over (partition by month order by version desc) = 1
),

months as (
    select month from posted
    union
    select month from published
    union
    select month from {{ ref('int_nbt_results') }}
),

sourced as (
    select
        months.month,
        case
            when published.status is not null then published.status
            when results.computed_usd_per_mwh is not null then 'not_due'
            else coalesce(results.status, posted.refused_by, 'posted')
        end as status,
        published.version,
        published.published_on,
        published.signed_by,
        published.note,
        published.computed_usd_per_mwh,
        accepted.posted_usd_per_mwh,
        case
            when posted.refused_by is not null then null
            when posted.month is not null then 'posted'
            when published.status = 'final' then 'computed'
            when published.status = 'provisional' and settings.allow_provisional_nbt
                then 'provisional'
        end as nbt_source,
        published.fingerprint <> coalesce(results.fingerprint, '') as has_new_inputs,
        results.computed_usd_per_mwh as draft_usd_per_mwh,
        results.reason
    from months
    cross join {{ source('run', 'settings') }} as settings
    left join posted on months.month = posted.month
    left join {{ ref('stg_nbt_prices') }} as accepted on months.month = accepted.month
    left join published on months.month = published.month
    left join {{ ref('int_nbt_results') }} as results on months.month = results.month
)

select
    month,
    status,
    computed_usd_per_mwh,
    posted_usd_per_mwh,
    case when nbt_source is not null then coalesce(posted_usd_per_mwh, computed_usd_per_mwh) end
        as nbt_usd_per_mwh,
    nbt_source,
    version,
    published_on,
    {{ nbt_due_date('month') }} as due_date,
    has_new_inputs,
    draft_usd_per_mwh,
    reason,
    signed_by,
    note
from sourced
