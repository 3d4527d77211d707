{{ config(meta={'keep_in': 'closed_refusals'}) }}

-- Every file that stood refused, with what it named, so that a rebuild holds the same amounts.

select
    statements.month,
    statements.version,
    {% for column in [
        'rule', 'feed', 'file', 'cause', 'message', 'held_kind', 'held_id', 'zone', 'event_id',
        'event_kind', 'start_date', 'end_date',
    ] %}
    refused.{{ column }},
    {% endfor %}
    refused.line
from {{ ref('int_new_statements') }} as statements
cross join {{ source('run', 'doubtful_rows') }} as refused
where refused.rule = 'refused_file'
