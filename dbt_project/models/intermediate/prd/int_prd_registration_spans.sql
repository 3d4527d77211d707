-- PRD whitepaper, 7: only eligible load counts. A registration is cut into spans wherever a hold on
-- it or on its location starts or ends, where its location's row changes, and at each 1 June. A
-- span counts towards its sub-zone if its provider is committed there that year, and else towards
-- its zone. Nominal value is expected peak less MESL; from 2022/2023, PLC less firm service level x
-- loss factor (Manual 18, 3A.5).

with listed as (
    select
        *,
        concat_ws(' ', provider, location_id, start_date) as listed_key
    from {{ ref('stg_prd_registrations') }}
),

registrations as (
    select
        listed.listed_key,
        concat_ws(' ', listed.listed_key, locations.start_date) as registration_key,
        listed.provider,
        listed.location_id,
        greatest(listed.start_date, locations.start_date) as start_date,
        least(listed.end_date, locations.end_date) as end_date,
        listed.expected_peak_kw,
        listed.mesl_kw,
        listed.trigger_usd_per_mwh,
        locations.zone,
        locations.sub_zone,
        locations.pnode_id,
        locations.lse,
        locations.loss_factor,
        locations.reserve_area,
        coalesce(listed.row_refused_by, locations.refused_by) as refused_by
    from listed
    left join {{ ref('stg_location_periods') }} as locations
        on
            listed.location_id = locations.location_id
            and listed.start_date <= locations.end_date
            and listed.end_date >= locations.start_date
),

holds as (
    {% for kind, column in [
        ('location', 'location_id'), ('prd_registration', 'listed_key')
    ] %}
    {{ 'union all' if not loop.first }}
    select
        registrations.registration_key,
        held.start_date,
        held.end_date,
        held.rule
    from registrations
    inner join {{ ref('int_holds') }} as held
        on held.held_kind = '{{ kind }}' and registrations.{{ column }} = held.held_id
    {% endfor %}
),

changes as (
    select
        registration_key,
        start_date as changes_on
    from registrations
    {% for changes_on in ['start_date', add_days('end_date', 1)] %}
    union distinct
    select
        registration_key,
        {{ changes_on }} as changes_on
    from holds
    {% endfor %}
    union distinct
    select
        registrations.registration_key,
        years.operating_date as changes_on
    from registrations
    inner join {{ ref('int_calendar_days') }} as years
        on years.operating_date between registrations.start_date and registrations.end_date
    where month(years.operating_date) = 6 and day(years.operating_date) = 1
),

spans as (
    select
        changes.registration_key,
        changes.changes_on as span_start,
        least(registrations.end_date, {{ add_days(
            'lead(changes.changes_on) over (partition by changes.registration_key order by changes.changes_on)',
            -1
        ) }}) as span_end
    from changes
    inner join registrations on changes.registration_key = registrations.registration_key
    where changes.changes_on between registrations.start_date and registrations.end_date
),

areas as (
    select distinct
        provider,
        zone,
        delivery_year
    from {{ ref('stg_prd_positions') }}
)

select
    registrations.provider,
    registrations.location_id,
    calendar.delivery_year,
    spans.span_start as start_date,
    spans.span_end as end_date,
    coalesce(areas.zone, registrations.zone) as zone,
    registrations.zone as whole_zone,
    registrations.sub_zone,
    registrations.pnode_id,
    registrations.lse,
    registrations.expected_peak_kw,
    registrations.mesl_kw,
    registrations.trigger_usd_per_mwh,
    registrations.loss_factor,
    registrations.reserve_area,
    calendar.delivery_start_year >= limits.prd_assessed_first_year as is_assessed_by_interval,
    {{ prd_nominal_kw('registrations', 'calendar.delivery_start_year') }} as nominal_kw,
    -- Load that may yet count, once its error is mended or its location is listed.
    coalesce(
        registrations.refused_by,
        case when registrations.zone is null then 'prd_location_unknown' end,
        holds.rule
    ) as blocked_by,
    registrations.refused_by is null and holds.rule is null as is_counted
from spans
inner join registrations on spans.registration_key = registrations.registration_key
inner join {{ ref('int_calendar_days') }} as calendar on spans.span_start = calendar.operating_date
cross join {{ ref('capacity_limits') }} as limits
left join holds
    on
        spans.registration_key = holds.registration_key
        and spans.span_start between holds.start_date and holds.end_date
left join areas
    on
        registrations.provider = areas.provider
        and registrations.sub_zone = areas.zone
        and calendar.delivery_year = areas.delivery_year
qualify row_number() over (
        partition by spans.registration_key, spans.span_start order by holds.rule
    ) = 1
