-- Each customer's amounts in the months that have a statement or are closing, beside what its own
-- latest statement has. Only a customer with some difference is listed. An amount that is no longer
-- the customer's is listed once more, at zero, and without what its site now comes to.

{% set key = ['month', 'customer', 'location_id'] + amount_key() %}

with months as (
    select * from {{ ref('int_statement_months') }}
),

today as (
    select sites.*
    from {{ ref('site_amounts') }} as sites
    semi join months on sites.month = months.month
    where sites.customer is not null
),

versions as (
    select
        month,
        customer,
        max(version) as version
    from {{ source('kept', 'customer_details') }}
    group by month, customer
),

frozen as (
    select details.*
    from {{ source('kept', 'customer_details') }} as details
    semi join versions
        on
            details.month = versions.month
            and details.customer = versions.customer
            and details.version = versions.version
    where details.change_kind is distinct from 'removed'
),

compared as (
    select
        {% for column in key + ['registration_id'] %}
        coalesce(today.{{ column }}, frozen.{{ column }}) as {{ column }},
        {% endfor %}
        case
            when today.item is null then 'removed'
            when today.customer_status = 'site_share_unknown' then today.customer_status
            else today.status
        end as status,
        case when today.customer_usd is not null then today.amount_usd end as amount_usd,
        today.customer_share,
        case when today.item is null then 0 else today.customer_usd end as customer_usd,
        frozen.customer_usd as previous_usd,
        {{ change_kind('today', 'frozen', 'customer_usd') }} as change_kind,
        today.contract_file,
        today.contract_line
    from today
    full join frozen
        on
            coalesce(today.registration_id, '') = coalesce(frozen.registration_id, '')
            {% for column in key %}
            and today.{{ column }} = frozen.{{ column }}
            {% endfor %}
)

select
    compared.*,
    coalesce(compared.customer_usd, 0) - coalesce(compared.previous_usd, 0) as change_usd,
    coalesce(versions.version, 0) as stated_version,
    months.is_closing
from compared
inner join months on compared.month = months.month
left join versions on compared.month = versions.month and compared.customer = versions.customer
qualify count(compared.change_kind) over (partition by compared.month, compared.customer) > 0
