-- How did an amount come about, down to file and line? `--set name=` takes a registration, dispatch
-- group, location, customer, event or provider, `--set day=` a date, and `--set item=` a pattern
-- such as `prd%`.
-- With none set, it traces the largest amount of each item. `negawatt explain` shows these rows.

-- In any other DuckDB client: set variable name = 'R1'. Every figure is a mart's own. `formula`
-- names the terms of the arithmetic, and nothing is worked out from it.
-- A case is the amounts that share their working, such as an economic day's four. The first
-- `most_cases` are traced in full, each to its first `most_sites` locations.

create or replace temp table asked as
select
    cast(getvariable('name') as varchar) as name,
    cast(getvariable('day') as date) as day,
    cast(getvariable('item') as varchar) as pattern,
    coalesce(cast(getvariable('most_cases') as int), 20) as most_cases,
    coalesce(cast(getvariable('most_sites') as int), 20) as most_sites;

-- Who stands behind each capacity or PRD commitment, and when.
create or replace temp table stays as
select
    'capacity' as area,
    located.provider,
    coalesce(nominated.commitment_zone, places.zone) as zone,
    places.sub_zone,
    -- Today's two products are backed by one pool.
    replace(nominated.product, 'summer_period', 'capacity_performance') as pool,
    nominated.delivery_year,
    located.registration_id,
    located.location_id,
    located.start_date,
    located.end_date
from marts.registration_locations as located
left join marts.capacity_nominations as nominated using (registration_id, location_id)
left join marts.location_periods as places
    on
        located.location_id = places.location_id
        and located.start_date between places.start_date and places.end_date
where regexp_matches(located.program, '_(full|capacity_only)$')
union all by name
select
    'prd' as area,
    listed.provider,
    places.zone,
    places.sub_zone,
    null as pool,
    null as delivery_year,
    listed.location_id as registration_id,
    listed.location_id,
    greatest(listed.start_date, places.start_date) as start_date,
    least(listed.end_date, places.end_date) as end_date
from marts.input_rows as listed
left join marts.location_periods as places
    on
        listed.location_id = places.location_id
        and listed.start_date <= places.end_date
        and coalesce(listed.end_date >= places.start_date, true)
where listed.feed = 'prd_registrations';

-- The name itself, and if it is a customer's, that customer's locations on the day.
create or replace temp table asked_ids as
select asked.name as id from asked
where asked.name is not null
union distinct
select location_id from marts.site_amounts
where
    customer = cast(getvariable('name') as varchar) and location_id is not null
    and coalesce(operating_date = cast(getvariable('day') as date), true);

create or replace temp table chosen as
with named_registrations as (
    select
        registration_id,
        start_date,
        end_date
    from marts.registration_locations
    where registration_id = getvariable('name') or location_id in (select id from asked_ids)
),

named_resources as (
    select
        registration_id as resource_id,
        start_date,
        end_date
    from named_registrations
    union distinct
    select
        hours.resource_id,
        hours.operating_date as start_date,
        hours.operating_date as end_date
    from marts.reduction_hours as hours
    inner join named_registrations as named using (registration_id)
    where
        hours.operating_date between named.start_date and named.end_date
        or hours.registration_id = getvariable('name')
),

-- An emergency that runs past midnight is dated on its first day.
overnight as (
    select distinct
        registration_id as resource_id,
        event_id
    from marts.emergency_settlement_hours
    where operating_date = cast(getvariable('day') as date)
),

dated as (
    select
        *,
        case
            when item like 'economic%' then 'economic'
            when item like 'emergency%' then 'emergency'
            when item like 'special%' then 'fee'
            when regexp_matches(item, 'non_performance|bonus') then area || '_intervals'
            when item like '%test%' then area || '_test'
            when item like '%event%' then area || '_event'
            else area || '_day'
        end as kind,
        year(operating_date - interval 5 month) as start_year,
        concat(start_year, '/', start_year + 1) as delivery_year,
        -- A year's tests have one charge.
        if(kind like '%test', make_date(start_year, 6, 1), operating_date) as first_date,
        if(kind like '%test', make_date(start_year + 1, 5, 31), operating_date) as last_date
    from marts.amounts
    where
        item like coalesce(getvariable('item'), '%')
        and (
            coalesce(operating_date = cast(getvariable('day') as date), true)
            or (resource_id, event_id) in (select (o.resource_id, o.event_id) from overnight as o)
        )
)

select dated.* from dated, asked
where
    asked.name is null
    or asked.name in (dated.provider, dated.resource_id, dated.event_id)
    or exists (
        select 1 from named_resources as named
        where
            named.resource_id = dated.resource_id
            and dated.operating_date between named.start_date and named.end_date
    )
    or exists (
        select 1 from stays
        where
            (
                stays.registration_id = getvariable('name')
                or stays.location_id in (select asked_ids.id from asked_ids)
            )
            and (stays.area, stays.provider) = (dated.area, dated.provider)
            and (stays.zone is null or dated.zone in (stays.zone, stays.sub_zone))
            and coalesce(
                stays.pool = replace(dated.product, 'summer_period', 'capacity_performance'), true
            )
            and coalesce(stays.delivery_year = dated.delivery_year, true)
            and stays.start_date <= dated.last_date
            and coalesce(stays.end_date >= dated.first_date, true)
    )
qualify
    coalesce(asked.name, cast(asked.day as varchar), asked.pattern) is not null
    or row_number() over (
        partition by dated.item
        order by
            abs(dated.amount_usd) desc nulls last, dated.operating_date, dated.provider asc,
            dated.zone asc, dated.subject asc
    ) = 1;

create or replace temp table all_cases as
with owed as (
    select
        provider,
        zone,
        kind,
        subject,
        operating_date,
        area,
        resource_id,
        event_id,
        if(area = 'prd', 'prd', product) as product,
        delivery_year,
        first_date,
        last_date,
        bool_or(amount_usd is null) as is_held,
        sum(abs(amount_usd)) as size_usd
    from chosen
    group by all
),

-- A call is measured even if no amount falls on its day, as with a retest or no commitment.
unbilled as (
    select distinct
        hours.provider,
        hours.zone,
        'capacity_call' as kind,
        hours.event_id as subject,
        hours.operating_date,
        'capacity' as area,
        hours.event_id,
        hours.delivery_year,
        hours.operating_date as first_date,
        hours.operating_date as last_date
    from marts.compliance_hours as hours
    anti join owed
        on
            owed.area = 'capacity'
            and hours.provider = owed.provider
            and hours.event_id = owed.event_id
    where
        (
            getvariable('name') in (hours.provider, hours.registration_id, hours.event_id)
            or hours.location_id in (select asked_ids.id from asked_ids)
        )
        and hours.operating_date = cast(getvariable('day') as date)
        and getvariable('item') is null
)

select
    *,
    row_number() over (
        order by
            area = 'energy', kind like '%day', is_held desc, size_usd desc, operating_date asc,
            provider asc, zone asc, kind asc, subject asc
    ) as case_number
from (
    from owed
    union all by name
    from unbilled
) as united;

create or replace temp table cases as
select all_cases.* from all_cases, asked
where all_cases.case_number <= asked.most_cases;

create or replace temp table steps (
    case_number bigint,
    place int,
    step varchar,
    about varchar,
    start_utc timestamp,
    figures json,
    formulas varchar[],
    file varchar,
    line bigint
);

insert into steps by name
select
    all_cases.case_number,
    10 as place,
    'amount' as step,
    chosen.item as about,
    to_json(struct_pack(chosen.status, chosen.amount_usd)) as figures
from chosen
inner join all_cases
    on
        (chosen.provider, chosen.zone, chosen.kind, chosen.subject)
        = (all_cases.provider, all_cases.zone, all_cases.kind, all_cases.subject)
        and chosen.operating_date = all_cases.operating_date;

insert into steps by name
select
    cases.case_number, 11 as place, 'hold' as step, holds.rule as about, holds.file, holds.line,
    to_json({
        'items': string_agg(item, ', ' order by item),
        'feed': holds.feed,
        'reached_by': holds.reached_by,
        'rule_requires': min(rules.description),
        'finding_id': holds.finding_id
    }) as figures
from marts.holds as holds
inner join chosen using (provider, zone, item, subject, operating_date)
inner join cases using (provider, zone, kind, subject, operating_date)
left join marts.rules as rules using (rule)
group by
    cases.case_number, holds.rule, holds.feed, holds.file, holds.line, holds.reached_by,
    holds.finding_id;

insert into steps by name
select
    cases.case_number, 12 as place, 'carried' as step, item as about,
    to_json({ 'stated_usd': carried.amount_usd, 'version': carried.version }) as figures
from marts.statement_carried as carried
inner join chosen using (provider, zone, item, subject, operating_date)
inner join cases using (provider, zone, kind, subject, operating_date);

insert into steps by name
select distinct
    cases.case_number, 13 as place, 'acceptance' as step, given.rule as about, given.file,
    given.line,
    to_json(struct_pack(
        of := given.subject, given.accepted_on, given.accepted_by, given.note, given.finding_id
    )) as figures
from marts.amount_acceptances as bearing
inner join chosen using (provider, zone, item, subject, operating_date)
inner join cases using (provider, zone, kind, subject, operating_date)
inner join marts.acceptances as given on bearing.finding_id = given.finding_id
where given.is_in_use;
