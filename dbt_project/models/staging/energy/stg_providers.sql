with providers as (
    {{ current_rows('providers', ['provider']) }}
)

select
    provider,
    membership,
    refused_by,
    file,
    line
from providers
