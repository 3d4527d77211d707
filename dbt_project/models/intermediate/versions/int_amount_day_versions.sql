-- An emergency's amounts rest on its hours and holds of every day, and a deficiency charge's holds
-- on the performance of any day.

{{ day_versions(
    owed=[
        ref('int_settlement_versions'),
        ref('emergency_settlements'),
        ref('emergency_settlement_hours'),
        ref('int_special_member_fees'),
        ref('int_capacity_amounts'),
        ref('int_prd_amounts'),
    ],
    by_day=[
        ref('int_dispatch_day_versions'),
        ref('int_energy_holds'),
        ref('lmp_hours'),
        ref('stg_market_load'),
    ],
    by_span=[
        ref('int_provider_holds'),
        rows_where(ref('int_doubts'), "aspect in ('price', 'allocation')"),
    ],
    whole=[
        ref('emergency_settlements'),
        ref('emergency_settlement_hours'),
        rows_where(ref('int_energy_holds'), "kind = 'emergency'"),
        rows_where(ref('int_doubted_sites'), "aspect = 'event'"),
        rows_where(ref('int_provider_holds'), "items = 'performance'"),
    ],
) }}
