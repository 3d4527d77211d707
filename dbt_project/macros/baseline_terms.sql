{#
    Baseline step 3, for real and simulated events alike: each request with its method's
    parameters and its subject's terms. No real curtailment day enters the basis of a simulated
    event (Manual 11, 10.2.5).
#}
{% macro baseline_terms(request_hours) -%}
with requests as (
    {{ one_row_for_each_request(request_hours) }}
),

runs_on as (
    select members.subject_id, overnight.operating_date, max(overnight.runs_until_utc) as until_utc
    from {{ ref('int_overnight_reductions') }} as overnight
    inner join {{ ref('int_baseline_01_locations') }} as members
        on overnight.location_id = members.location_id
    group by all
),

with_method as (
    select
        requests.*,
        first_hour.hour_ending as first_hour_ending,
        last_hour.hour_ending as last_hour_ending,
        {{ hours_between('requests.adjust_before_utc', 'requests.first_hour_utc') }} as lead_hours,
        coalesce(case
            when
                requests.purpose in ('economic', 'emergency')
                and methods.hours_after > 0 and last_hour.hour_ending = 24
                then {{ hours_between('requests.last_hour_utc', 'runs_on.until_utc') }}
        end, 0) as trail_hours,
        confirmed.kept_dates,
        case when days.is_clock_change then days.operating_date end as clock_change_date,
        {{ day_class('methods.day_types', 'days') }} as day_class,
        case
            when methods.form in ('event_day', 'generation') then null
            when days.day_type = 'weekday' then methods.weekday_basis_days
            else methods.weekend_basis_days
        end as basis_days,
        methods.form,
        methods.calculation,
        methods.day_types,
        methods.window_days,
        methods.start_days_prior,
        methods.exclude_curtailment_days or requests.purpose = 'certification'
            as exclude_curtailment_days,
        methods.exclude_clock_change_days,
        methods.low_usage_threshold,
        methods.drop_lowest_days,
        case when requests.purpose = 'certification' then 'none' else methods.fill_with end
            as fill_with,
        methods.adjustment,
        methods.allow_negative_adjustment,
        methods.adjustment_start_hours,
        methods.adjustment_hours,
        methods.minimum_hours,
        methods.hours_before,
        methods.hours_after,
        methods.hours_skipped,
        coalesce(terms.location_count, 1) > 1 as is_aggregate,
        coalesce(terms.load_scale, 1) as load_scale,
        coalesce(terms.normal_output_kw, 0) as normal_output_kw,
        case when methods.adjustment = 'wsa' then terms.station end as station,
        case when methods.adjustment = 'wsa' then terms.wsa_subject_id end as wsa_subject_id
    from requests
    inner join {{ ref('int_calendar_days') }} as days
        on requests.operating_date = days.operating_date
    inner join {{ ref('int_calendar_hours') }} as first_hour
        on requests.first_hour_utc = first_hour.hour_start_utc
    inner join {{ ref('int_calendar_hours') }} as last_hour
        on requests.last_hour_utc = last_hour.hour_start_utc
    left join {{ ref('int_cbl_methods') }} as methods on requests.cbl_method = methods.cbl_method
    left join runs_on
        on requests.subject_id = runs_on.subject_id and requests.operating_date = runs_on.operating_date
    left join {{ ref('int_confirmed_baselines') }} as confirmed
        on {{ same_request('requests', 'confirmed') }} and confirmed.kept_dates is not null
    left join {{ ref('int_baseline_02_subject_terms') }} as terms
        on
            requests.subject_id = terms.subject_id
            and coalesce(requests.operating_date between terms.start_date and terms.end_date, true)
    -- Of a location's registrations, the one on the method asked for gives its terms.
    qualify row_number() over (
            partition by {{ request_key('requests') }}
            order by
                terms.cbl_method = requests.cbl_method desc,
                terms.normal_output_kw desc nulls last,
                terms.wsa_subject_id asc nulls last
        ) = 1
)

select
    *,
    coalesce(basis_days - drop_lowest_days, 0) as minimum_days,
    case when basis_days is not null then {{ add_days('operating_date', '-window_days') }} end
        as window_start_date
from with_method
{%- endmacro %}
