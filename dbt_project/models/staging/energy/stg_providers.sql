-- A Special Member may become a Member (tariff 1.5A.2), so a provider has periods.

with providers as (
    {{ dated_rows('providers', 'provider', ['membership']) }}
)

select
    provider,
    {{ period_columns() }},
    membership,
    refused_by,
    file,
    line
from providers
