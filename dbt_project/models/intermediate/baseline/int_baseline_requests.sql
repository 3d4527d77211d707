-- Each request with its method's parameters. Requests that sort a subject's days in the same way
-- share a series, so that the sorting is done once.

with requests as (
    select
        {{ request_key('hours') }},
        min(hours.hour_start_utc) as first_hour_utc,
        least(min(hours.hour_start_utc), min(hours.adjust_before_utc)) as adjust_before_utc
    from {{ ref('int_baseline_request_hours') }} as hours
    group by all
),

with_method as (
    select
        requests.*,
        first_hour.hour_ending as first_hour_ending,
        {{ day_class('methods.day_types', 'days') }} as day_class,
        case days.day_type
            when 'weekday' then methods.weekday_basis_days else methods.weekend_basis_days
        end as basis_days,
        methods.calculation,
        methods.day_types,
        methods.window_days,
        methods.start_days_prior,
        methods.exclude_curtailment_days,
        methods.exclude_clock_change_days,
        methods.low_usage_threshold,
        methods.drop_lowest_days,
        methods.fill_with,
        methods.adjustment,
        methods.allow_negative_adjustment,
        methods.adjustment_start_hours,
        methods.adjustment_hours
    from requests
    inner join {{ ref('int_calendar_days') }} as days
        on requests.operating_date = days.operating_date
    inner join {{ ref('int_calendar_hours') }} as first_hour
        on requests.first_hour_utc = first_hour.hour_start_utc
    left join {{ ref('int_cbl_methods') }} as methods on requests.cbl_method = methods.cbl_method
)

select
    *,
    cast(row_number() over (
        order by subject_id, operating_date, purpose, reference, cbl_method
    ) as int) as request_id,
    cast(dense_rank() over (
        order by subject_id, day_types, exclude_curtailment_days, exclude_clock_change_days
    ) as int) as series_id,
    basis_days - drop_lowest_days as minimum_days,
    {{ add_days('operating_date', '-window_days') }} as window_start_date
from with_method
