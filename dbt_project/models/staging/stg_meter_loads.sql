select
    load_id,
    precedence,
    file,
    sha256 as version
from {{ source('run', 'meter_loads') }}
