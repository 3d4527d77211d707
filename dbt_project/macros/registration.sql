{# The rows of `timed`, with the day on which the clock of `item` runs out as column `due`. #}
{% macro with_clock(timed, item, started_on, due) -%}
    select
        {{ timed }}.*,
        case
            when clocks.is_business_days then business_days.operating_date
            else {{ add_days(started_on, 'clocks.days') }}
        end as {{ due }}
    from {{ timed }}
    left join {{ ref('registration_clocks') }} as clocks on {{ item }} = clocks.item
    left join {{ ref('int_calendar_days') }} as started on {{ started_on }} = started.operating_date
    left join {{ ref('int_calendar_days') }} as business_days
        on
            started.business_day_number + clocks.days = business_days.business_day_number
            and business_days.is_business_day
{%- endmacro %}

{# The 1 June on which the delivery year of a day begins. #}
{% macro first_of_delivery_year(day) -%}
    make_date(cast(year({{ add_months(day, -5) }}) as int), 6, 1)
{%- endmacro %}
