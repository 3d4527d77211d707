select * from {{ ref('standard_cbl_methods') }}
