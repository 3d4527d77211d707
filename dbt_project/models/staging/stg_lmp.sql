{{ by_day('interval_start_utc') }}

-- A verified price stands over an unverified one, whichever was loaded first. Of several versions
-- the current one counts; with none current, the highest. A price with no version counts only if
-- no later load has that interval. Among the files of one run, PJM's settlement price, which is
-- verified and has no version, stands over its daily one; any other that differs is a `rival`.
-- A price on the hour that is revised, or alone in its day, does not show its length. It is a
-- five-minute price if its node has one at that moment, and no hourly one. (An assumption.)

with versions as (
    {{ current_rows('lmp', [
        'pnode_id', 'market', 'interval_start_utc', 'interval_minutes', 'version_nbr', 'is_verified'
    ], ref('stg_lmp_refusals')) }}
),

-- PJM gives versions only to verified prices, and names its files of the others.
described as (
    select
        *,
        coalesce(is_verified and version_nbr is null and row_is_current is null, false)
            as is_settlement_price,
        case
            when is_verified is not null then is_verified
            when version_nbr is not null then true
            when lower(file) like '%unverified%lmp%' then false
        end as is_known_verified,
        coalesce(is_length_guessed and interval_minutes = 60 and (
            version_nbr > 1 or count(*) over (
                partition by load_id, pnode_id, market, cast(interval_start_utc as date)
            ) = 1
        ), false) as is_length_open
    from versions
    where lmp_usd_per_mwh is not null
),

measured as (
    select
        *,
        coalesce(not is_known_verified, false) as is_unverified,
        case
            when is_length_open
                then coalesce(max(case when not is_length_open then interval_minutes end) over (
                        partition by pnode_id, market, interval_start_utc
                    ), 60)
            else interval_minutes
        end as minutes
    from described
),

batched as (
    select
        *,
        max(precedence) over (partition by pnode_id, market, interval_start_utc, batch_id)
            as batch_precedence
    from measured
),

dated as (
    select
        *,
        version_nbr is null
        and precedence = first_value(precedence) over (
            partition by pnode_id, market, interval_start_utc, minutes, is_unverified
            order by batch_precedence desc nulls last, is_settlement_price desc, precedence desc
        ) as is_latest_unversioned
    from batched
),

-- PJM's versions are in order, and the files that give one key are compared when they are read.
rivaled as (
    select
        *,
        case
            when version_nbr is null and is_verified is null
                then max(case
                        when
                            coalesce(row_is_current, true)
                            and (version_nbr is not null or is_verified)
                            then lmp_usd_per_mwh
                    end) over in_one_run
            else max(case when version_nbr is null and is_verified is null then lmp_usd_per_mwh end)
                    over in_one_run
        end as rival_usd_per_mwh
    from dated
    window in_one_run as (
        partition by pnode_id, market, interval_start_utc, minutes, is_unverified, batch_precedence
    )
)

select
    pnode_id,
    market,
    interval_start_utc,
    minutes as interval_minutes,
    case when refused_by is null then lmp_usd_per_mwh end as lmp_usd_per_mwh,
    coalesce(row_is_current, true) as is_current,
    is_known_verified as is_verified,
    minutes < interval_minutes as is_shortened,
    case when not is_settlement_price then rival_usd_per_mwh end as rival_usd_per_mwh,
    precedence,
    file,
    line
from rivaled
qualify row_number() over (
        partition by pnode_id, market, interval_start_utc, minutes
        order by
            is_unverified asc,
            coalesce(row_is_current, true) desc,
            is_latest_unversioned desc,
            version_nbr desc nulls last,
            precedence desc,
            line asc
    ) = 1
