-- The hourly reduction (tariff 8.9; DD-1 K). FSL: PLC - load x LF. GLD: the lesser of that and
-- (comparison - load) x LF. Neither is below zero. (An assumption for FSL.) DLC: the nominated
-- value, for the time that the signal was sent. The commitment is prorated by the minutes
-- dispatched, and so is a reduction measured over those minutes alone.

with loads as (
    select * from {{ ref('int_capacity_loads') }}
),

held as (
    select
        loads.registration_id,
        loads.operating_date,
        min(holds.rule) as rule
    from loads
    inner join {{ ref('int_registration_holds') }} as holds
        on
            loads.registration_id = holds.registration_id
            and loads.operating_date between holds.start_date and holds.end_date
    group by loads.registration_id, loads.operating_date
),

terms as (
    select
        loads.*,
        held.rule as held_by,
        nominations.status as nomination_status,
        nominations.is_held,
        nominations.measurement,
        nominations.loss_factor,
        nominations.sample_weight,
        nominations.nominated_kw,
        comparisons.comparison_method,
        comparisons.comparison_kw,
        comparisons.status as comparison_status,
        {{ is_capacity_winter('loads.operating_date') }}
        and nominations.product = 'capacity_performance' as is_winter,
        nominations.winter_peak_load_kw,
        case
            when {{ is_capacity_winter('loads.operating_date') }} then nominations.winter_peak_kw
            else nominations.plc_kw
        end as peak_kw,
        case
            when {{ is_capacity_winter('loads.operating_date') }}
                then nominations.winter_committed_kw
            else nominations.committed_kw
        end * loads.dispatched_minutes / 60 as committed_kw
    from loads
    cross join {{ ref('capacity_limits') }} as limits
    left join held
        on
            loads.registration_id = held.registration_id
            and loads.operating_date = held.operating_date
    left join {{ ref('capacity_nominations') }} as nominations
        on
            loads.registration_id = nominations.registration_id
            and loads.location_id = nominations.location_id
            and loads.delivery_year = nominations.delivery_year
    left join {{ ref('int_comparison_hours') }} as comparisons
        on
            loads.registration_id = comparisons.registration_id
            and loads.location_id = comparisons.location_id
            and loads.hour_start_utc = comparisons.hour_start_utc
),

judged as (
    select
        *,
        case
            when nomination_status is null then 'missing_nomination'
            when held_by is not null then held_by
            when is_held or loss_factor is null then nomination_status
            when measurement = 'dlc' and nominated_kw is null then nomination_status
            when measurement = 'dlc' and signal_minutes is null then 'missing_signal'
            when measurement = 'dlc' then 'ok'
            when peak_kw is null and not is_winter then 'missing_plc'
            when peak_kw is null and winter_peak_load_kw is null then 'missing_winter_peak_load'
            when peak_kw is null then 'missing_parameters'
            when load_kw is null then 'missing_meter_data'
            else coalesce(comparison_status, 'ok')
        end as status,
        peak_kw - load_kw * loss_factor as below_peak_kw,
        (comparison_kw - load_kw) * loss_factor as below_comparison_kw,
        sample_weight * case when uses_minutes then dispatched_minutes / 60 else 1 end as weight
    from terms
)

select
    kind,
    reference,
    registration_id,
    location_id,
    operating_date,
    hour_start_utc,
    is_available,
    status,
    coalesce(held_by is not null or is_held, false) as is_held,
    uses_minutes,
    load_kw,
    peak_kw,
    comparison_method,
    comparison_kw,
    signal_minutes,
    sample_weight,
    committed_kw,
    -- The most that its evidence could show. Null where that is not known either.
    case
        when held_by is not null or is_held then null
        when measurement = 'dlc' then nominated_kw * dispatched_minutes / 60
        else sample_weight * peak_kw
    end as most_kw,
    case
        when status <> 'ok' then null
        when measurement = 'dlc' then nominated_kw * signal_minutes / 60
        when measurement = 'fsl' then weight * greatest(below_peak_kw, 0)
        else weight * greatest(least(below_peak_kw, below_comparison_kw), 0)
    end as reduction_kw
from judged
