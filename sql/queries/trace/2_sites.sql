-- The locations behind each case.

create or replace temp table reductions as
select
    cases.case_number,
    hours.*
from marts.reduction_hours as hours
inner join cases using (resource_id, operating_date)
where cases.kind = 'economic';

create or replace temp table ranked_sites as
with behind as (
    select
        reductions.case_number,
        registration_id,
        located.location_id
    from reductions
    inner join marts.registration_locations as located using (registration_id)
    where reductions.operating_date between located.start_date and located.end_date
    union distinct
    select
        cases.case_number,
        hours.registration_id,
        hours.location_id
    from cases
    inner join marts.emergency_settlement_hours as hours
        on cases.resource_id = hours.registration_id and cases.event_id = hours.event_id
    union distinct
    select
        cases.case_number,
        stays.registration_id,
        stays.location_id
    from cases
    inner join stays using (area, provider)
    where
        (stays.zone is null or cases.zone in (stays.zone, stays.sub_zone))
        and coalesce(
            stays.pool = replace(cases.product, 'summer_period', 'capacity_performance'), true
        )
        and coalesce(stays.delivery_year = cases.delivery_year, true)
        and stays.start_date <= cases.last_date
        and coalesce(stays.end_date >= cases.first_date, true)
),

-- For the order only: what lacks data comes first, and then what fell furthest short.
gaps as (
    select
        cases.case_number,
        measured.location_id,
        bool_or(measured.status not in ('ok', 'not_assessed', 'not_counted')) as lacks_data,
        max(measured.gap_kw) as gap_kw
    from (
        select provider, location_id, operating_date, status, under_delivery_kw as gap_kw
        from marts.compliance_locations
        union all
        select provider, registration_id, operating_date, status, nominated_kw - actual_kw
        from marts.interval_registrations
        where program = 'prd'
        union all
        select provider, registration_id, operating_date, status, position_kw
        from marts.test_results
        where program = 'prd'
        union all
        select provider, location_id, operating_date, status, 1000 * (load_mw - mesl_mw)
        from marts.prd_call_hours
    ) as measured
    inner join cases using (provider, operating_date)
    where cases.area <> 'energy' and cases.kind not like '%day'
    group by all
)

select
    behind.*,
    cases.area,
    coalesce(behind.registration_id = getvariable('name'), false) or asked_ids.id is not null
        as is_named,
    bool_or(is_named) over (partition by case_number) as has_named,
    row_number() over (
        partition by case_number
        order by
            is_named desc, gaps.lacks_data desc, gaps.gap_kw desc, behind.registration_id asc,
            behind.location_id asc
    ) as place
from behind
inner join cases using (case_number)
left join gaps using (case_number, location_id)
left join asked_ids on behind.location_id = asked_ids.id;

create or replace temp table sites as
select
    cases.*,
    ranked.registration_id,
    ranked.location_id
from ranked_sites as ranked
inner join cases using (case_number)
cross join asked
where
    ranked.place <= asked.most_sites
    and (ranked.is_named or not ranked.has_named or ranked.area = 'energy');

create or replace temp table registrations as
select distinct * exclude (location_id) from sites;

insert into steps by name
select
    case_number, 60 as place, 'sites' as step,
    to_json({ 'traced_count': count(sites.location_id), 'location_count': count(*) }) as figures
from ranked_sites
left join sites using (case_number, registration_id, location_id)
group by case_number
having count(sites.location_id) < count(*);

insert into steps by name
with wanted as (
    select case_number, location_id from ranked_sites
    where is_named or not has_named
)

select
    case_number, 34 as place, 'share' as step, location_id as about, contract_file as file,
    contract_line as line,
    to_json(struct_pack(
        item, shared_by, site_share, amount_usd := shares.amount_usd, customer, customer_share,
        customer_usd
    )) as figures
from marts.site_amounts as shares
inner join chosen using (provider, zone, item, subject, operating_date)
inner join cases using (provider, zone, kind, subject, operating_date)
semi join sites using (case_number, location_id)
semi join wanted using (case_number, location_id)
where shares.amount_usd <> 0;
