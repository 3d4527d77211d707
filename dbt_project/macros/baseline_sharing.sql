{#
    A request's hours as one row. `hour_bits` has a bit for each hour asked, so that two requests
    can be compared. int_baseline_event_hours turns it back into rows.
#}
{% macro one_row_for_each_request(request_hours) -%}
    select
        {{ request_key('hours') }},
        min(hours.hour_start_utc) as first_hour_utc,
        max(hours.hour_start_utc) as last_hour_utc,
        bit_or({{ bit_at(utc_hour('hours.operating_date', 'hours.hour_start_utc')) }}) as hour_bits,
        least(min(hours.hour_start_utc), {{ hour_of('min(hours.adjust_before_utc)') }})
            as adjust_before_utc
    from {{ request_hours }} as hours
    group by all
{%- endmacro %}

{#
    Each day group, with the first and last day that its requests can reach. Groups that differ only
    in their work date share a `history_id`.
#}
{% macro day_groups() -%}
    {%- set terms -%}
        subject_id, day_types, exclude_curtailment_days, exclude_clock_change_days, kept_dates
    {%- endset -%}
    select
        work_date,
        day_group_id,
        {{ terms }},
        min(window_start_date) as first_date,
        max(operating_date) as last_date,
        min(day_group_id) over (partition by {{ terms }}) as history_id
    from {{ ref('int_baseline_requests') }}
    where window_start_date is not null
    group by work_date, day_group_id, {{ terms }}
{%- endmacro %}

{# Each event day and chosen day, once for each hour group that needs it. #}
{% macro days_to_read() -%}
    select
        requests.work_date,
        requests.hour_group_id,
        chosen.candidate_date as load_date,
        requests.clock_change_date
    from {{ ref('int_baseline_10_basis_days') }} as chosen
    inner join {{ ref('int_baseline_requests') }} as requests
        on chosen.work_date = requests.work_date and chosen.request_id = requests.request_id
    where chosen.is_chosen
    union distinct
    select
        work_date,
        hour_group_id,
        operating_date as load_date,
        clock_change_date
    from {{ ref('int_baseline_requests') }}
{%- endmacro %}

{#
    The readings of the subjects in `subjects`. Where those are few or none, this keeps a planner
    that has guessed otherwise from hashing every reading.
#}
{% macro readings_of(subjects) -%}
    select * from {{ ref('meter_hours') }}
    where location_id in (
        select location_id from {{ ref('int_baseline_01_locations') }}
        where subject_id in (select subject_id from {{ subjects }})
    )
{%- endmacro %}

{#
    Each day of `days` with its `usage_kwh`, an aggregate of `meter` over `clock_hours as hours`.
    It is worked out once for each hour group and day.
#}
{% macro with_usage(days, readings, usage_kwh) -%}
    select
        days.work_date, days.request_id, days.candidate_date, days.recency, days.is_complete,
        usage.usage_kwh
    from {{ days }} as days
    left join (
        select
            shared.hour_group_id,
            shared.candidate_date,
            {{ usage_kwh }} as usage_kwh
        from (
            select distinct hour_group_id, candidate_date, start_utc, hours_in_day
            from {{ days }} where is_complete
        ) as shared
        inner join clock_hours as hours on shared.hour_group_id = hours.hour_group_id
        left join {{ readings }} as meter
            on
                hours.location_id = meter.location_id
                and {{ clock_hour_utc('shared', 'hours.hour_ending') }} = meter.hour_start_utc
        group by all
    ) as usage on days.hour_group_id = usage.hour_group_id and days.candidate_date = usage.candidate_date
{%- endmacro %}
