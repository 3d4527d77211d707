-- A site in several providers' plans for a year counts only for the one that filed its customer's
-- support in time, and for none if it backs several (DD-1 A-1(3)). An FRR plan keeps it unless it
-- backs another provider (Manual 18, 11.4.7). An existing site is one that is registered now, with
-- any provider (DD-1 A-1(1)(b)).

with named as (
    {{ current_rows(
        'sell_offer_sites', ['provider', 'delivery_year', 'auction', 'zone', 'site_id']
    ) }}
),

keyed as (
    select
        named.*,
        {{ sell_offer_plan('named') }} as plan,
        {{ zone_name('named.zone') }} as area
    from named
),

sites as (
    select
        keyed.*,
        terms.plan is not null as has_plan,
        terms.current_year,
        terms.last_existing_year,
        coalesce(keyed.support_filed_on <= terms.support_due_date, false) as has_support
    from keyed
    left join {{ ref('int_sell_offer_terms') }} as terms on keyed.plan = terms.plan
    qualify row_number() over (
            partition by keyed.plan, keyed.site_id order by keyed.precedence desc, keyed.line desc
        ) = 1
),

claims as (
    select
        delivery_year,
        site_id,
        {{ listed('provider') }} as claimed_by,
        count(distinct provider) as claim_count,
        count(distinct case when has_support then provider end) as support_count,
        min(case when has_support then provider end) as supported_provider
    from sites
    group by delivery_year, site_id
),

registered as (
    select distinct
        sites.plan,
        sites.site_id
    from sites
    inner join {{ ref('int_nominations') }} as nominations
        on
            sites.site_id = nominations.location_id
            and nominations.start_year between sites.current_year and sites.last_existing_year
            and sites.area in (nominations.zone, nominations.sub_zone)
    where nominations.is_confirmed
)

select
    sites.provider,
    sites.delivery_year,
    sites.auction,
    sites.area as zone,
    sites.site_id,
    sites.plan,
    sites.kind,
    case
        when sites.refused_by is not null then sites.refused_by
        when not sites.has_plan then 'no_plan'
        when sites.kind = 'existing' and registered.site_id is null then 'not_registered'
        when claims.claim_count = 1 then 'ok'
        when claims.support_count > 1 then 'backs_several'
        when claims.supported_provider = sites.provider then 'ok'
        when claims.support_count = 1 then 'backs_another'
        when sites.auction = 'frr' then 'ok'
        else 'claimed_twice'
    end as status,
    claims.claimed_by,
    sites.support_filed_on,
    sites.nominated_kw,
    sites.file,
    sites.line
from sites
inner join claims on sites.delivery_year = claims.delivery_year and sites.site_id = claims.site_id
left join registered on sites.plan = registered.plan and sites.site_id = registered.site_id
