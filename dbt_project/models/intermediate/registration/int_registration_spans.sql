-- A registration as a whole. Its rows must agree on what is the registration's own; a blank cell
-- defers to the others. An aggregate's loss factor is its locations', weighted by capability.

with spans as (
    select
        subject_id,
        registration_id,
        start_date,
        end_date,
        min(provider) as provider,
        min(program) as program,
        min(cbl_method) as cbl_method,
        min(participants) as participants,
        min(dispatch_group) as dispatch_group,
        min(ancillary_services) as ancillary_services,
        bool_and(business_segment = 'residential') as are_all_homes,
        coalesce(min(nullif(status, 'confirmed')), 'confirmed') as status,
        min(coalesce(stated_status, 'confirmed')) as stated_status,
        min(edc) as edc,
        min(zone) as zone,
        min(pnode_id) as pnode_id,
        count(*) as location_count,
        {{ exact_sum('capability_kw') }} as capability_kw,
        {{ exact_sum('loss_factor * capability_kw') }} as loss_adjusted_capability_kw,
        min(loss_factor) as lowest_loss_factor,
        max(loss_factor) as highest_loss_factor,
        count(loss_factor) = count(*) as has_every_loss_factor,
        greatest(
            count(distinct provider),
            count(distinct program),
            count(distinct cbl_method),
            count(distinct participants),
            count(distinct dispatch_group)
        ) <= 1 as do_rows_agree,
        count(distinct status) as status_count,
        count(distinct pnode_id) as pnode_count,
        min(refused_by) as refused_by,
        min_by(file, location_id) as file,
        min_by(line, location_id) as line
    from {{ ref('int_registration_locations') }}
    group by subject_id, registration_id, start_date, end_date
),

default_method as (
    select min(cbl_method) as cbl_method
    from {{ ref('standard_cbl_methods') }}
    where is_default
)

select
    spans.subject_id,
    spans.registration_id,
    spans.start_date,
    spans.end_date,
    spans.provider,
    spans.program,
    programs.family,
    coalesce(programs.sells_economic_energy, false) as sells_economic_energy,
    coalesce(programs.is_paid_emergency_energy, false) as is_paid_emergency_energy,
    coalesce(programs.has_capacity, false) as has_capacity,
    coalesce(spans.cbl_method, default_method.cbl_method) as cbl_method,
    spans.participants,
    spans.dispatch_group,
    spans.ancillary_services,
    coalesce(spans.are_all_homes, spans.participants is not null) as is_residential,
    spans.status,
    case when spans.status = 'confirmed' then spans.stated_status else spans.status end
        as stated_status,
    spans.edc,
    spans.zone,
    spans.pnode_id,
    spans.location_count,
    spans.capability_kw,
    case
        when not spans.has_every_loss_factor then null
        when spans.lowest_loss_factor = spans.highest_loss_factor then spans.lowest_loss_factor
        else spans.loss_adjusted_capability_kw / nullif(spans.capability_kw, 0)
    end as loss_factor,
    spans.do_rows_agree,
    spans.status_count,
    spans.pnode_count,
    spans.refused_by,
    spans.file,
    spans.line
from spans
cross join default_method
left join {{ ref('programs') }} as programs on spans.program = programs.program
