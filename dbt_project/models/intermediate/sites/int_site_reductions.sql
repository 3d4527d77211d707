{{ by_day(around={'meter_hours': 'int_baseline_reach'}) }}

-- Each location's own reduction, in a registration of several. Its own readings are put through the
-- registration's baseline: the same basis days, the same hours, and for a daily minimum the hour in
-- which the whole was lowest. A sample's sites stand for others, so they have none. (All
-- assumptions.)

{% set day = ['resource_id', 'registration_id', 'operating_date'] %}
{% set site = day + ['location_id', 'form', 'allow_negative_adjustment', 'normal_output_kw'] %}
{% set same_site = 'partition by resource_id, registration_id, operating_date, location_id' %}
{% set same_hour = 'partition by resource_id, registration_id, hour_start_utc' %}

with sites as (
    select
        members.resource_id,
        members.registration_id,
        members.operating_date,
        located.location_id,
        methods.form,
        methods.allow_negative_adjustment,
        located.normal_output_kw,
        limits.most_kw
    from {{ ref('int_dispatch_members') }} as members
    inner join {{ ref('int_registration_spans') }} as spans on members.subject_id = spans.subject_id
    inner join {{ ref('int_registration_locations') }} as located
        on members.subject_id = located.subject_id
    inner join {{ ref('int_cbl_methods') }} as methods on members.cbl_method = methods.cbl_method
    left join {{ ref('int_generator_limits') }} as limits
        on {{ location_on('limits', 'located.location_id', 'members.operating_date') }}
    where spans.location_count > 1 and spans.participants is null
),

wanted as (
    select
        sites.*,
        basis.role,
        basis.hour_start_utc,
        basis.read_at_utc,
        true as is_basis,
        sites.form = 'daily_minimum' and row_number() over (
            partition by
                sites.resource_id, sites.registration_id, sites.operating_date, sites.location_id,
                basis.candidate_date
            order by basis.kwh, basis.read_at_utc, basis.hour_start_utc
        ) = 1 as is_of_flat
    from sites
    inner join {{ ref('cbl_basis_hours') }} as basis
        on
            sites.registration_id = basis.registration_id
            and sites.operating_date = basis.operating_date
    union all
    select
        sites.*,
        hours.role,
        hours.hour_start_utc,
        hours.hour_start_utc as read_at_utc,
        false as is_basis,
        hours.role = 'nearby' as is_of_flat
    from sites
    inner join {{ ref('cbl_hours') }} as hours
        on
            sites.registration_id = hours.registration_id
            and sites.operating_date = hours.operating_date
),

readings as (
    select
        wanted.*,
        case
            when wanted.form = 'generation'
                then {{ lesser('meter.kwh', 'coalesce(wanted.most_kw, meter.kwh)') }}
            else {{ load_kwh('meter.kwh') }}
        end as kwh
    from wanted
    left join {{ ref('meter_hours') }} as meter
        on wanted.location_id = meter.location_id and wanted.read_at_utc = meter.hour_start_utc
),

hours as (
    select
        {{ site | join(', ') }},
        role,
        hour_start_utc,
        {{ exact_mean('case when is_basis then kwh end') }} as mean_kwh,
        max(case when not is_basis then kwh end) as metered_kwh,
        sum(cast(case when is_of_flat then kwh end as decimal(32, 12))) as flat_kwh,
        count(case when is_of_flat then kwh end) as flat_count
    from readings
    group by {{ site | join(', ') }}, role, hour_start_utc
),

baselines as (
    select
        *,
        coalesce(
            cast(sum(flat_kwh) over ({{ same_site }}) as double)
            / nullif(sum(flat_count) over ({{ same_site }}), 0),
            mean_kwh
        ) as unadjusted_kwh
    from hours
),

adjusted as (
    select
        *,
        unadjusted_kwh - metered_kwh as gap_kwh,
        {{ exact_sum_over(
            "case when role = 'adjustment' then metered_kwh - unadjusted_kwh end", same_site
        ) }}
        / nullif(count(case when role = 'adjustment' then 1 end) over ({{ same_site }}), 0)
            as adjustment_kwh
    from baselines
)

select
    {{ day | join(', ') }},
    location_id,
    hour_start_utc,
    case
        when form = 'generation' then metered_kwh - coalesce(normal_output_kw, 0)
        when not allow_negative_adjustment and {{ exact_sum_over('adjustment_kwh', same_hour) }} < 0
            then gap_kwh
        else gap_kwh + coalesce(adjustment_kwh, 0)
    end as reduction_kwh,
    unadjusted_kwh,
    metered_kwh
from adjusted
where role = 'event'
