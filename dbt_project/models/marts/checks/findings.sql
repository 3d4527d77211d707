select
    rule,
    severity,
    'file' as layer,
    feed,
    file,
    line,
    column_name as subject,
    cast(null as date) as start_date,
    cast(null as date) as end_date,
    message
from {{ source('run', 'file_problems') }}
{% for layer in ['raw', 'staging', 'marts'] %}
union all
select
    rule,
    severity,
    '{{ layer }}' as layer,
    feed,
    file,
    line,
    subject,
    start_date,
    end_date,
    message
from {{ source('checks', layer ~ '_breaches') }}
{% endfor %}
