with fitted_to as (
    select
        registration_id,
        cast(sum(hour_count) as bigint) as hour_count,
        cast(max(last_month_number) as int) as month_count,
        min(first_date) as first_date,
        max(last_date) as last_date
    from {{ ref('int_wsa_observations') }}
    group by registration_id
)

select
    spans.registration_id,
    spans.start_date,
    spans.end_date,
    ranges.source,
    ranges.from_temperature_f,
    ranges.to_temperature_f,
    case when ranges.blocked_by is null then ranges.kw_per_degree_f end as kw_per_degree_f,
    coalesce(ranges.blocked_by, 'ok') as status,
    ranges.is_used,
    ranges.r_squared,
    fitted_to.hour_count as fitted_hour_count,
    fitted_to.month_count as fitted_month_count,
    fitted_to.first_date as fitted_from_date,
    fitted_to.last_date as fitted_to_date
from {{ ref('int_wsa_ranges') }} as ranges
inner join {{ ref('int_registration_spans') }} as spans on ranges.subject_id = spans.subject_id
left join fitted_to
    on spans.registration_id = fitted_to.registration_id and ranges.source = 'wsa_fits'
