-- A test charge is dated on the zone's first test, and reads the contract of each site's own.

{% set tested_contracts %}
    (
        select weights.operating_date, contracts.*
        from {{ ref('int_site_shortfall_weights') }} as weights
        inner join {{ ref('int_contract_spans') }} as contracts
            on
                weights.location_id = contracts.location_id
                and weights.test_date between contracts.start_date and contracts.end_date
    )
{% endset %}

{{ day_versions(
    owed=[ref('int_amount_day_versions')],
    by_day=[
        ref('int_overlap_hours'),
        ref('int_site_shortfall_weights'),
        tested_contracts,
        ref('int_capacity_commitment_days'),
        ref('int_capacity_registered_days'),
        ref('int_prd_commitment_days'),
    ],
    by_span=[
        ref('int_registration_locations'),
        ref('int_capacity_backers'),
        ref('int_prd_registration_spans'),
        ref('int_provider_holds'),
        ref('int_contract_spans'),
    ],
) }}
