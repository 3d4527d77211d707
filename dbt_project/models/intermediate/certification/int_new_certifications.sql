-- RRMSE is the root of the mean squared hourly error, over the mean actual load; 20% or less passes
-- (Manual 11, 10.2.5). Bias is the mean error over the same, positive when the baseline is high.
-- A day with no baseline is left out and counted. (An assumption.) With gaps, too few days or old
-- data, the result is left to PJM's review: it neither passes nor fails. So it is if under 30 days
-- could be tested, or if readings or curtailments of its period are in doubt. (Both assumed.)

with periods as (
    select
        registration_id,
        as_of_date,
        min(operating_date) as first_date,
        max(operating_date) as last_date,
        {{ days_between('min(operating_date)', 'max(operating_date)') }} as elapsed_days,
        {{ days_between('max(operating_date)', 'as_of_date') }} as age_days,
        count(operating_date) as data_day_count,
        count(case when is_test_day then 1 end) as test_day_count
    from {{ ref('int_certification_days') }}
    group by registration_id, as_of_date
),

doubted as (
    select distinct periods.registration_id
    from periods
    inner join {{ ref('int_registration_locations') }} as members
        on periods.registration_id = members.registration_id
    inner join {{ ref('int_doubted_sites') }} as doubts
        on
            members.location_id = doubts.location_id
            and periods.first_date <= doubts.end_date
            and periods.as_of_date >= doubts.start_date
    where doubts.aspect in ('readings', 'dispatch', 'filing', 'event')
),

simulated_days as (
    select
        reference as registration_id,
        cbl_method,
        status,
        count(reduction_kwh) as hour_count,
        {{ exact_sum('reduction_kwh') }} as error_kwh,
        {{ exact_sum('reduction_kwh * reduction_kwh') }} as squared_error_kwh2,
        {{ exact_sum('metered_kwh') }} as load_kwh
    from {{ ref('int_baseline_16_adjusted') }}
    where purpose = 'certification'
    group by reference, cbl_method, operating_date, status
),

errors as (
    select
        registration_id,
        cbl_method,
        count(case when status = 'ok' then 1 end) as tested_day_count,
        -- The first days of any data lack history, so another reason says more.
        coalesce(max(nullif(nullif(status, 'ok'), 'insufficient_history')), 'insufficient_history')
            as blocked_by,
        bool_or(status = 'missing_temperature') as lacks_temperatures,
        {{ exact_sum('load_kwh') }} / nullif(sum(hour_count), 0) as mean_load_kwh,
        {{ exact_sum('error_kwh') }} / nullif(sum(hour_count), 0) as mean_error_kwh,
        sqrt({{ exact_sum('squared_error_kwh2') }} / nullif(sum(hour_count), 0)) as rmse_kwh
    from simulated_days
    group by registration_id, cbl_method
),

earlier as (
    select coalesce(max(certification_number), 0) as certification_number
    from {{ source('kept', 'certifications') }}
),

results as (
    select
        periods.*,
        methods.cbl_method,
        coalesce(errors.tested_day_count, 0) as tested_day_count,
        errors.mean_load_kwh,
        errors.rmse_kwh / nullif(errors.mean_load_kwh, 0) as rrmse,
        errors.mean_error_kwh / nullif(errors.mean_load_kwh, 0) as bias,
        limits.highest_rrmse,
        case
            when not methods.predicts_load then 'not_a_load_baseline'
            when periods.test_day_count = 0 then 'missing_meter_data'
            when errors.tested_day_count = 0 then errors.blocked_by
            when errors.mean_load_kwh = 0 then 'no_load'
        end as blocked_by,
        case
            when periods.elapsed_days >= periods.data_day_count then 'gaps_in_data'
            when periods.data_day_count < limits.test_days then 'too_few_days'
            when periods.age_days > limits.oldest_data_days then 'data_too_old'
            when errors.lacks_temperatures then 'gaps_in_weather'
            when errors.tested_day_count between 1 and limits.least_tested_days - 1
                then 'too_few_tested_days'
            when doubted.registration_id is not null then 'doubtful_input'
        end as review_reason
    from periods
    cross join {{ ref('int_certification_methods') }} as methods
    cross join {{ ref('baseline_limits') }} as limits
    left join doubted on periods.registration_id = doubted.registration_id
    left join errors
        on
            periods.registration_id = errors.registration_id
            and methods.cbl_method = errors.cbl_method
)

select
    cast(earlier.certification_number + 1 as int) as certification_number,
    results.registration_id,
    results.cbl_method,
    results.as_of_date,
    case
        when results.blocked_by is not null then results.blocked_by
        when results.review_reason is not null then 'needs_review'
        when {{ comparable('results.rrmse') }} <= results.highest_rrmse then 'passing'
        else 'failing'
    end as status,
    results.review_reason,
    results.rrmse,
    results.bias,
    results.mean_load_kwh,
    results.first_date,
    results.last_date,
    cast(results.data_day_count as int) as data_day_count,
    cast(results.tested_day_count as int) as tested_day_count,
    cast(results.test_day_count - results.tested_day_count as int) as left_out_day_count,
    cast(settings.certification_first_hour_ending as int) as first_hour_ending,
    cast(settings.certification_last_hour_ending as int) as last_hour_ending
from results
cross join earlier
cross join {{ source('run', 'settings') }} as settings
