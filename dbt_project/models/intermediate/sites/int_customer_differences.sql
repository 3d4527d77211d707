-- Each customer's amounts in the months that have a statement or are closing, beside what its own
-- latest statement has. Only a customer with some difference is listed. An amount that is no longer
-- the customer's is listed once more, at zero, and without what its site now comes to.

{% set key = ['month', 'customer', 'location_id', 'registration_id'] + amount_key() %}
{% set terms = ['customer_share', 'customer_usd', 'contract_file', 'contract_line'] %}
{% set same_statement = 'partition by compared.month, compared.customer' %}

with carried as (
    select * from {{ ref('int_parts_to_carry') }}
    where is_carried
),

today as (
    select
        {% for column in key + terms %}
        sites.{{ column }},
        {% endfor %}
        case
            when sites.customer_status = 'site_share_unknown' then sites.customer_status
            else sites.status
        end as status,
        case when sites.customer_usd is not null then sites.amount_usd end as amount_usd,
        false as is_carried,
        sites.customer_usd is not null and amounts.is_estimate as is_estimate
    from {{ ref('site_amounts') }} as sites
    inner join {{ ref('int_statement_amounts') }} as amounts
        on {{ same_amount('sites', 'amounts') }}
    anti join carried on {{ same_part('sites', 'carried') }}
    where sites.customer is not null
    union all
    select
        {% for column in key + terms %}
        stated.{{ column }},
        {% endfor %}
        carried.status,
        stated.amount_usd,
        true as is_carried,
        stated.is_estimate
    from {{ ref('int_stated_parts') }} as stated
    inner join carried on {{ same_part('stated', 'carried') }}
),

versions as (
    select
        month,
        customer,
        max(version) as version
    from {{ source('kept', 'customer_details') }}
    group by month, customer
),

compared as (
    select
        {% for column in key %}
        coalesce(today.{{ column }}, frozen.{{ column }}) as {{ column }},
        {% endfor %}
        case when today.item is null then 'removed' else today.status end as status,
        today.amount_usd,
        today.customer_share,
        case when today.item is null then 0 else today.customer_usd end as customer_usd,
        frozen.customer_usd as previous_usd,
        {{ change_kind('today', 'frozen', 'customer_usd') }} as change_kind,
        coalesce(today.is_carried, false) as is_carried,
        coalesce(today.is_estimate, false) as is_estimate,
        today.contract_file,
        today.contract_line
    from today
    full join {{ ref('int_stated_parts') }} as frozen on {{ same_part('today', 'frozen') }}
)

select
    compared.*,
    coalesce(compared.customer_usd, 0) - coalesce(compared.previous_usd, 0) as change_usd,
    coalesce(versions.version, 0) as stated_version,
    months.is_closing
from compared
inner join {{ ref('int_statement_months') }} as months on compared.month = months.month
left join versions on compared.month = versions.month and compared.customer = versions.customer
-- Beside carried parts, a row that never had a value may go without the customer being restated.
qualify
    count(case
        when compared.change_kind <> 'removed' or compared.previous_usd is not null
            then compared.change_kind
    end) over ({{ same_statement }}) > 0
    or (
        count(compared.change_kind) over ({{ same_statement }}) > 0
        and not bool_or(compared.is_carried) over ({{ same_statement }})
    )
