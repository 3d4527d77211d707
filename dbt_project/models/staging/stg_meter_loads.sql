select
    load_id,
    precedence,
    file
from {{ source('run', 'meter_loads') }}
