-- How many MWh were settled each month, in economic dispatch and in emergencies?
select
    strftime(operating_date, '%Y-%m') as month,
    provider,
    round(sum(delivered_mwh) filter (kind = 'economic'), 3) as economic_mwh,
    round(sum(delivered_mwh) filter (kind <> 'economic'), 3) as emergency_mwh,
    round(sum(delivered_mwh), 3) as delivered_mwh,
    count(*) - count(delivered_mwh) as held_count
from marts.site_events
where kind = 'economic' or (kind <> 'test' and regexp_matches(program, '_(full|energy_only)$'))
group by all
order by all
