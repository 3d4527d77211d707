select
    format(
        'Net Benefits Test: ${:,.2f}/MWh for {} ({}, version {}).',
        months.computed_usd_per_mwh, strftime(months.month, '%Y-%m'), months.status, months.version
    ) as line
from marts.nbt_months as months
cross join marts.publication as run
where months.version is not null
qualify months.month = max(months.month) over () or months.published_on = run.as_of_date
order by months.month
