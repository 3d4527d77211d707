-- UCAP is the nominated value times the DR factor and the forecast pool requirement (Manual 18,
-- 4.3.8), or times the ELCC. A nomination that an error holds has no values.

with holds as (
    {{ undated_holds('nomination') }}
),

nominations as (
    select
        nominations.*,
        coalesce(nominations.refused_by, holds.rule) as held_by,
        case when coalesce(nominations.refused_by, holds.rule) is null then 1 end as unless_held
    from {{ ref('int_nominations') }} as nominations
    left join holds on nominations.nomination = holds.held_id
)

select
    registration_id,
    location_id,
    delivery_year,
    provider,
    zone,
    commitment_zone,
    product,
    measurement,
    rule_set,
    case
        when is_rejected and refused_by is null then 'capacity_approved_late'
        when coalesce(held_by, blocked_by) is not null then coalesce(held_by, blocked_by)
        when ucap_factor is null then 'missing_parameters'
        when registered_days is null then 'not_registered'
        when not is_confirmed then 'registration_not_confirmed'
        else 'ok'
    end as status,
    held_by is not null as is_held,
    plc_kw,
    loss_factor,
    sample_weight,
    unless_held * nominated_kw as nominated_kw,
    unless_held * nominated_kw * ucap_factor as ucap_kw,
    unless_held * coalesce(stated_committed_kw, nominated_kw) as committed_kw,
    winter_peak_load_kw,
    winter_peak_kw,
    unless_held * winter_nominated_kw as winter_nominated_kw,
    unless_held * winter_nominated_kw * ucap_factor as winter_ucap_kw,
    unless_held * coalesce(stated_committed_kw, winter_nominated_kw) as winter_committed_kw,
    file,
    line
from nominations
