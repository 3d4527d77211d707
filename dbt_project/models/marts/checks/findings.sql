select
    rule,
    severity,
    'file' as layer,
    feed,
    file,
    line,
    column_name as subject,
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
    message
from {{ source('checks', layer ~ '_breaches') }}
{% endfor %}
