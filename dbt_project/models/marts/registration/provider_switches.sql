-- Both providers have five business days to affirm their contract (Manual 11, 10.2.2). The only one
-- to do so keeps the location, and if both do, both lose it. A Full registration cannot be taken
-- over once its delivery year has begun. The change takes effect on the third business day after
-- the termination. Assumptions: if neither affirms, the old registration stays unless it was
-- terminated; with no date given, termination falls on the last day to affirm.

with registrations as (
    select
        registration_id,
        location_id,
        min(provider) as provider,
        bool_or(program in ('emergency_full', 'pre_emergency_full')) as is_full,
        {{ first_of_delivery_year('min(start_date)') }} as first_year_start,
        max(end_date) as end_date
    from {{ ref('stg_registrations') }}
    group by registration_id, location_id
),

notified as (
    select
        switches.*,
        leaving.provider as old_provider,
        joining.provider as new_provider,
        leaving.is_full
        and joining.first_year_start between leaving.first_year_start and leaving.end_date
        and switches.notified_on >= joining.first_year_start as is_barred,
        as_of.as_of_date
    from {{ ref('stg_provider_switches') }} as switches
    cross join {{ source('run', 'as_of') }} as as_of
    left join registrations as leaving
        on
            switches.old_registration_id = leaving.registration_id
            and switches.location_id = leaving.location_id
    left join registrations as joining
        on
            switches.new_registration_id = joining.registration_id
            and switches.location_id = joining.location_id
    where switches.notified_on <= as_of.as_of_date
),

timed as (
    {{ with_clock('notified', "'switch_affirmation'", 'notified.notified_on', 'affirm_by') }}
),

decided as (
    select
        *,
        case
            when refused_by is not null then refused_by
            when is_barred then 'denied'
            when terminated_on <= as_of_date and old_affirmed_on is null then 'switched'
            when as_of_date <= affirm_by then 'open'
            when old_affirmed_on <= affirm_by and new_affirmed_on <= affirm_by
                then 'both_terminated'
            when old_affirmed_on <= affirm_by then 'stays'
            when new_affirmed_on <= affirm_by or terminated_on <= as_of_date then 'switched'
            else 'stays'
        end as status,
        coalesce(terminated_on, affirm_by) as ended_on
    from timed
),

effective as (
    {{ with_clock('decided', "'switch_takes_effect'", 'decided.ended_on', 'takes_effect_on') }}
)

select
    location_id,
    old_registration_id,
    new_registration_id,
    old_provider,
    new_provider,
    notified_on,
    affirm_by,
    case when old_affirmed_on <= as_of_date then old_affirmed_on end as old_affirmed_on,
    case when new_affirmed_on <= as_of_date then new_affirmed_on end as new_affirmed_on,
    status,
    case when status in ('switched', 'both_terminated') then takes_effect_on end as effective_date,
    file,
    line
from effective
