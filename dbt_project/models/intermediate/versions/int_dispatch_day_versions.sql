-- A span also bears on the day after it, when the next one may be joining a group.

{% set dispatch %}
(
    select dispatch.*, calendar.operating_date
    from {{ source('raw', 'dispatch') }} as dispatch
    inner join {{ ref('int_calendar_hours') }} as calendar
        on {{ hour_of('dispatch.hour_start_utc') }} = calendar.hour_start_utc
)
{% endset %}

{{ day_versions(
    owed=[dispatch],
    by_span=[
        [ref('int_registration_spans'), 'start_date', add_days('end_date', 1)],
        ref('int_registration_locations'),
    ],
    whole=[refusals_of('dispatch')],
) }}
