-- When does each provider's registered capability run out?
select
    registrations.end_date,
    registrations.provider,
    registrations.program,
    count(*) as registration_count,
    sum(registrations.capability_kw) as capability_kw
from marts.dim_registrations as registrations
inner join marts.publication on registrations.end_date >= publication.as_of_date
group by all
order by all
