-- Of several versions of a price the current one counts; with none current, the highest.
-- A price with no version counts only if no later load has that interval.

with versions as (
    {{ current_rows(
        'lmp', ['pnode_id', 'market', 'interval_start_utc', 'interval_minutes', 'version_nbr']
    ) }}
),

dated as (
    select
        *,
        version_nbr is null and precedence = max(precedence) over (
            partition by pnode_id, market, interval_start_utc, interval_minutes
        ) as is_latest_unversioned
    from versions
    where lmp_usd_per_mwh is not null
)

select
    pnode_id,
    market,
    interval_start_utc,
    interval_minutes,
    case when refused_by is null then lmp_usd_per_mwh end as lmp_usd_per_mwh,
    coalesce(row_is_current, true) as is_current,
    precedence,
    file,
    line
from dated
qualify row_number() over (
        partition by pnode_id, market, interval_start_utc, interval_minutes
        order by
            coalesce(row_is_current, true) desc,
            is_latest_unversioned desc,
            version_nbr desc nulls last
    ) = 1
