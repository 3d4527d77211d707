{# The bits of `bits` that `others` lacks. #}
{% macro bits_but(bits, others) -%}
    ({{ bits }} - ({{ bits }} & {{ others }}))
{%- endmacro %}

{#
    How far a row of int_reading_days is from a site's `usual` days, by the test that `rule` names:
    a multiple of its usual size, or a number of hours.
#}
{% macro oddness(rule, day, usual) -%}
    case {{ rule }}
        when 'reading_far_above' then {{ day }}.highest_kwh / nullif({{ usual }}.size_kwh, 0)
        when 'reading_far_below_zero' then -{{ day }}.lowest_kwh / nullif({{ usual }}.size_kwh, 0)
        when 'day_far_below'
            then case
                    when {{ day }}.is_complete and {{ day }}.highest_kwh > 0
                        then {{ usual }}.low_peak_kwh / {{ day }}.highest_kwh
                end
        when 'zeros_outside_call'
            then bit_count({{ bits_but(day ~ '.zero_bits', usual ~ '.usual_zero_bits') }})
        when 'reading_stuck' then {{ day }}.steady_hours
        when 'readings_only_rise' then case when {{ day }}.is_above_day_before then 1 else 0 end
    end
{%- endmacro %}
