with rates as (
    {{ current_rows('deviation_rates', ['operating_date']) }}
)

select
    operating_date,
    case when refused_by is null then price end as rate_usd_per_mwh,
    refused_by
from rates
