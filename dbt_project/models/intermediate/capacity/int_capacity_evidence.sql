-- How far each hour's reduction is known. Missing evidence is not yet a failure. It counts as zero
-- only once the provider has failed to send it (Manual 18, 8.6 and 8.7; Manual 19, Attachment A):
-- after it was due, if no filing says that PJM has it and no reading was set aside as unreal.
-- Until then `awaits` says what is missing. An hour that awaits something, or has a `doubt`,
-- delivered anything from zero to `most_kw`.

with hours as (
    select
        reductions.*,
        events.provider,
        nominations.generator_meter_id
    from {{ ref('int_capacity_reductions') }} as reductions
    inner join {{ ref('int_capacity_event_hours') }} as events
        on {{ is_reduction_of('reductions', 'events') }}
    left join {{ ref('stg_nominations') }} as nominations
        on
            events.registration_id = nominations.registration_id
            and events.location_id = nominations.location_id
            and events.delivery_year = nominations.delivery_year
),

doubted as (
    select
        hours.location_id,
        hours.operating_date,
        min(holds.rule) as rule
    from hours
    inner join {{ ref('int_evidence_holds') }} as holds
        on
            hours.location_id = holds.location_id
            and {{ is_doubted_on('holds', 'hours.operating_date') }}
    group by hours.location_id, hours.operating_date
),

reach as (
    select max(window_days) as window_days from {{ ref('int_cbl_methods') }}
),

-- What a comparison load lacks may be of any day that a baseline can reach, or of the day after.
set_aside as (
    {% for meter in ['location_id', 'generator_meter_id'] %}
    {{ 'union distinct' if not loop.first }}
    select
        hours.location_id,
        hours.hour_start_utc
    from hours
    inner join {{ ref('stg_meter_unreal_readings') }} as unreal
        on hours.{{ meter }} = unreal.location_id
    cross join reach
    where
        hours.status <> 'ok'
        and case
            when hours.load_kw is null then hours.hour_start_utc = unreal.hour_start_utc
            else {{ hours_between('unreal.hour_start_utc', 'hours.hour_start_utc') }}
                between -24 and 24 * (reach.window_days + 1)
        end
    {% endfor %}
),

filed as (
    {{ filed_events() }}
),

judged as (
    select
        hours.*,
        doubted.rule as doubt,
        hours.status in (
            'missing_meter_data', 'missing_signal', 'missing_comparison_load',
            'insufficient_history'
        )
        and set_aside.location_id is null
        and filed.provider is null as is_unsent
    from hours
    left join filed on hours.provider = filed.provider and hours.reference = filed.event_id
    left join doubted
        on hours.location_id = doubted.location_id and hours.operating_date = doubted.operating_date
    left join set_aside
        on
            hours.location_id = set_aside.location_id
            and hours.hour_start_utc = set_aside.hour_start_utc
)

select
    judged.reference as event_id,
    judged.registration_id,
    judged.location_id,
    judged.hour_start_utc,
    judged.doubt,
    {% for name, is_test in [('awaits', "judged.kind = 'test'"), ('awaits_as_test', 'true')] %}
    case
        when
            not judged.is_unsent
            or run.as_of_date <= {{ data_due_date('judged.operating_date', is_test) }}
            then nullif(judged.status, 'ok')
    end as {{ name }},
    {% endfor %}
    judged.reduction_kw,
    judged.most_kw
from judged
cross join {{ ref('capacity_limits') }} as limits
cross join {{ source('run', 'as_of') }} as run
