-- Each stated amount that has no value today: it is held, or has dropped out of `amounts`. Left out
-- are those that are known to be nothing: a day that is not owed, and a dispatch cancelled with 0
-- MW. A row of 0 MW that the statement already had, such as a day-ahead offer that did not clear,
-- cancels nothing of it.

with gaps as (
    select
        stated.month,
        stated.area,
        {{ amount_columns('stated') }},
        stated.amount_usd as stated_usd,
        stated.location_terms,
        {{ claim_kind('stated') }} as kind,
        {{ resource_of('stated') }} as resource_id,
        today.item is null as is_dropped,
        today.status
    from {{ ref('int_stated_amounts') }} as stated
    left join {{ ref('amounts') }} as today on {{ same_amount('stated', 'today') }}
    where stated.amount_usd is not null and today.amount_usd is null
),

stated_loads as (
    select
        inputs.month,
        inputs.load_id
    from {{ source('kept', 'closed_inputs') }} as inputs
    inner join {{ ref('int_statement_months') }} as months
        on inputs.month = months.month and inputs.version = months.version
),

cancelled as (
    select
        'economic' as kind,
        dispatch.resource_id,
        calendar.operating_date,
        cast(null as string) as subject
    from {{ source('raw', 'dispatch') }} as dispatch
    inner join {{ ref('int_calendar_hours') }} as calendar
        on {{ hour_of('dispatch.hour_start_utc') }} = calendar.hour_start_utc
    anti join {{ ref('int_dispatch_hours') }} as standing
        on
            dispatch.resource_id = standing.resource_id
            and calendar.operating_date = standing.operating_date
    anti join stated_loads
        on
            dispatch.load_id = stated_loads.load_id
            and {{ month_of('calendar.operating_date') }} = stated_loads.month
    where dispatch.mw = 0
)

select gaps.*
from gaps
{% for name, days in [('unowed', ref('int_unowed_days')), ('zeroed', 'cancelled')] %}
anti join {{ days }} as {{ name }}
    on
        gaps.kind = {{ name }}.kind
        and gaps.resource_id = {{ name }}.resource_id
        and gaps.operating_date = {{ name }}.operating_date
        and gaps.subject = coalesce({{ name }}.subject, gaps.subject)
{% endfor %}
