with methods as (
    {{ current_rows('reduction_methods', ['location_id', 'method']) }}
)

select
    location_id,
    method,
    reduction_kw,
    refused_by,
    file,
    line
from methods
