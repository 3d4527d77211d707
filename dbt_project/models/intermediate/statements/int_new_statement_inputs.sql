{{ config(meta={'keep_in': 'closed_inputs'}) }}

-- Every load that counted when the statement was made, which is enough to build it again.

select
    statements.month,
    statements.version,
    loads.load_id,
    loads.feed,
    loads.file,
    loads.sha256,
    loads.format_options,
    loads.precedence
from {{ ref('int_new_statements') }} as statements
cross join {{ source('run', 'loads') }} as loads
where loads.state = 'current'
