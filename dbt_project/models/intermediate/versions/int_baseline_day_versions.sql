-- What is asked for on a day, whose curtailment day it is, and its readings.

{{ day_versions(
    owed=[
        ref('int_dispatch_day_versions'),
        ref('stg_meter_day_versions'),
        ref('int_economic_curtailment_days'),
        ref('int_event_location_hours'),
        ref('int_emergency_baseline_requests'),
        ref('int_capacity_baseline_requests'),
    ],
    by_day=[
        ref('int_overnight_reductions'),
        ref('int_emergency_baselines'),
        rows_where(ref('int_confirmed_baselines'), 'kept_dates is not null'),
    ],
    whole=[
        ref('int_registration_spans'),
        ref('int_registration_locations'),
        ref('int_baseline_01_locations'),
        ref('int_baseline_02_subject_terms'),
        ref('int_cbl_methods'),
        '(' ~ baseline_subjects() ~ ')',
    ],
) }}
