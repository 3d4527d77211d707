{{ day_versions(
    owed=[ref('int_amount_day_versions')],
    by_day=[
        ref('int_overlap_hours'),
        ref('int_site_shortfall_weights'),
        ref('int_capacity_registered_days'),
        ref('int_prd_commitment_days'),
    ],
    by_span=[
        ref('int_registration_locations'),
        ref('int_capacity_backers'),
        ref('int_prd_registration_spans'),
        ref('int_contract_spans'),
    ],
) }}
