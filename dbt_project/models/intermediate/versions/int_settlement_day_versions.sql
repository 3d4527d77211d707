-- Days that any dispatch runs on through share their versions, and so are rebuilt together.

with days as (
    {{ day_versions(
        owed=[ref('int_dispatch_day_versions'), ref('stg_dr_offers')],
        by_day=[
            ref('int_baseline_versions'),
            ref('int_member_claims'),
            ref('int_overlap_hours'),
            ref('int_energy_holds'),
            ref('lmp_hours'),
            ref('stg_deviation_rates'),
        ],
        by_span=[
            [ref('int_nbt_thresholds'), 'month', 'last_day(month)'],
            [
                ref('stg_loss_derations'),
                add_days('cast(hour_start_utc as date)', -1),
                'hour_start_utc',
            ],
        ],
    ) }}
),

chained as (
    {{ sharing_through_midnight('days', ref('int_dispatch_hours')) }}
)

select * from chained
