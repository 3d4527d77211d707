with prices as (
    {{ current_rows('nbt_prices', ['month']) }}
)

select
    month,
    price as posted_usd_per_mwh,
    file,
    line
from prices
where refused_by is null
