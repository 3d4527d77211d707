-- The default method is always tested (Manual 11, 10.2.5), whatever others are named.

select
    methods.cbl_method,
    methods.form <> 'generation' as predicts_load
from {{ ref('int_cbl_methods') }} as methods
left join {{ source('run', 'task_certify_methods') }} as named on true
where
    methods.is_default
    or named.argument is null
    or {{ is_line_of('methods.cbl_method', 'named.argument') }}
