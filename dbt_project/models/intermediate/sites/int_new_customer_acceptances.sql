{{ config(meta={'keep_in': 'customer_acceptances'}) }}

-- The acceptances that bear on a customer's own locations. The doubt's subject and the note are
-- left out, since either may name another customer.

{% set same_site = 'details.location_id = accepted.location_id' %}

with bearing as (
    {% for accepted, condition in [
        ('amount_acceptances', same_site),
        ('int_parts_to_carry', same_site ~ ' and not accepted.is_carried'),
        ('int_amounts_to_carry', 'not accepted.is_carried'),
    ] %}
    {{ 'union distinct' if not loop.first }}
    select
        details.month,
        details.customer,
        details.version,
        details.location_id,
        accepted.finding_id
    from {{ ref('int_new_customer_details') }} as details
    inner join {{ ref(accepted) }} as accepted
        on {{ same_amount('details', 'accepted') }} and {{ condition }}
    {% endfor %}
)

select
    bearing.*,
    min(given.rule) as rule,
    min(given.start_date) as start_date,
    max(given.end_date) as end_date,
    min(given.accepted_on) as accepted_on
from bearing
inner join {{ ref('acceptances') }} as given on bearing.finding_id = given.finding_id
where given.is_in_use
group by all
