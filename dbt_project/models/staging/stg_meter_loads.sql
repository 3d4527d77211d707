select
    load_id,
    precedence,
    file,
    sha256
from {{ source('run', 'meter_loads') }}
