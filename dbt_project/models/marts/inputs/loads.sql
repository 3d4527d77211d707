select
    load_id,
    feed,
    file,
    state,
    precedence,
    sha256,
    size_bytes,
    layout,
    format_options,
    row_count
from {{ source('run', 'loads') }}
