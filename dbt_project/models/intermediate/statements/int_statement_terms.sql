-- Hashes of what the lists say about each resource during a month. A new version of a list
-- is then blamed only for the resources whose own rows it changed.

with months as (
    select
        month,
        {{ add_days(add_months('month', 1), -1) }} as last_date
    from {{ ref('int_statement_months') }}
),

sites as (
    {{ subject_locations() }}
),

described as (
    select
        months.month,
        sites.subject,
        concat_ws(
            '|', sites.location_id, sites.edc, sites.lse, sites.zone, sites.sub_zone,
            sites.pnode_id, sites.loss_factor, sites.capability_kw
        ) as location_text,
        concat_ws(
            '|', sites.registration_id, sites.location_id, sites.provider, sites.program,
            sites.status, sites.cbl_method, sites.wsa_kw_per_degree_f, sites.normal_output_kw,
            sites.participants, sites.dispatch_group, sites.minimum_dispatch_usd_per_mwh,
            sites.shutdown_cost_usd,
            greatest(sites.start_date, months.month), least(sites.end_date, months.last_date)
        ) as registration_text
    from months
    inner join sites on months.month <= sites.end_date and months.last_date >= sites.start_date
)

select
    month,
    subject,
    md5({{ listed('location_text') }}) as location_terms,
    md5({{ listed('registration_text') }}) as registration_terms
from described
group by month, subject
