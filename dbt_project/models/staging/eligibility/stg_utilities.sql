with utilities as (
    {{ current_rows('utilities', ['edc']) }}
)

select
    edc,
    annual_mwh
from utilities
where refused_by is null
