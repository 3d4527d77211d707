-- A verified price stands over an unverified one, whichever was loaded first. Of several versions
-- the current one counts; with none current, the highest. A price with no version counts only if
-- no later load has that interval. Among the files of one run, PJM's settlement price, which is
-- verified and has no version, stands over its daily one; any other that differs is a `rival`.
-- A lone or revised price on the hour does not show its length. It is a five-minute price if its
-- node has one at that moment, and no hourly one. (An assumption.)

with versions as (
    {{ current_rows('lmp', [
        'pnode_id', 'market', 'interval_start_utc', 'interval_minutes', 'version_nbr', 'is_verified'
    ]) }}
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
            version_nbr > 1 or count(*) over (partition by load_id, pnode_id, market) = 1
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

batches as (
    select
        load_id,
        max(precedence) over (partition by batch_id) as batch_precedence
    from {{ source('run', 'loads') }}
    where feed = 'lmp' and state = 'current'
),

dated as (
    select
        measured.*,
        measured.version_nbr is null
        and measured.precedence = first_value(measured.precedence) over (
            partition by
                measured.pnode_id, measured.market, measured.interval_start_utc, measured.minutes,
                measured.is_unverified
            order by
                batches.batch_precedence desc nulls last,
                measured.is_settlement_price desc,
                measured.precedence desc
        ) as is_latest_unversioned,
        batches.batch_precedence
    from measured
    left join batches on measured.load_id = batches.load_id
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
