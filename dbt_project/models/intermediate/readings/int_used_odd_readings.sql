-- Odd readings matter only on days that something reads: a call, a baseline's days of its type, a
-- comparable day, a peak day of summer or winter, a weather factor's fit, a certification or an
-- assessment. Which summer days are PJM's peaks may itself rest on readings, so each of the
-- summer's highest days of zone load is taken as one. On a baseline's earlier days and on peak
-- days, zeros matter only in the hours that are read.

{% set every_hour = 2 ** 25 - 1 %}

with odd as (
    select * from {{ ref('int_odd_readings') }}
),

members as (
    select * from {{ ref('int_baseline_01_locations') }}
    where location_id in (select odd.location_id from odd)
),

baselines as (
    select
        members.location_id,
        answers.purpose,
        answers.reference,
        answers.subject_id,
        answers.operating_date,
        answers.cbl_method,
        min(answers.oldest_date) as oldest_date
    from members
    inner join {{ ref('int_baseline_hours') }} as answers on members.subject_id = answers.subject_id
    group by all
),

baseline_days as (
    select
        baselines.location_id,
        terms.day_types,
        terms.day_class,
        terms.form = 'closest_days' as reads_whole_days,
        terms.first_hour_ending - terms.lead_hours
        - coalesce(terms.adjustment_start_hours, terms.minimum_hours, 0) as first_hour_ending,
        terms.last_hour_ending + coalesce(terms.minimum_hours, 0) as last_hour_ending,
        {{ each_date('baselines.oldest_date', 'baselines.operating_date') }} as operating_date
    from baselines
    inner join {{ ref('int_baseline_03_terms') }} as terms
        on
            baselines.purpose = terms.purpose
            and baselines.reference = terms.reference
            and baselines.subject_id = terms.subject_id
            and baselines.operating_date = terms.operating_date
            and baselines.cbl_method = terms.cbl_method
),

peak_limits as (
    select
        capacity.*,
        readings.zone_peak_days
    from {{ ref('capacity_limits') }} as capacity
    cross join {{ ref('reading_limits') }} as readings
),

zone_peaks as (
    select
        hours.operating_date,
        limits.zone_peak_days,
        {{ exact_sum('loads.metered_mw') }} as mw
    from {{ ref('int_zone_load_hours') }} as loads
    inner join {{ ref('int_calendar_hours') }} as hours
        on loads.hour_start_utc = hours.hour_start_utc
    cross join peak_limits as limits
    where {{ is_capacity_summer('hours.operating_date') }}
    group by hours.operating_date, hours.hour_start_utc, limits.zone_peak_days
),

ranked as (
    select
        operating_date,
        zone_peak_days,
        rank() over (partition by year(operating_date) order by max(mw) desc) as place
    from zone_peaks
    group by operating_date, zone_peak_days
),

peak_days as (
    select hours.operating_date
    from {{ source('raw', 'posted_peaks') }} as peaks
    inner join {{ ref('int_calendar_hours') }} as hours
        on peaks.hour_start_utc = hours.hour_start_utc
    union distinct
    select operating_date from {{ ref('posted_summer_peaks') }}
    union distinct
    select operating_date from ranked
    where place <= zone_peak_days
),

uses as (
    -- Hours are counted across midnight from a call that begins early or ends late.
    select
        location_id,
        {{ add_days('operating_date', 'case when call_bits % 64 > 0 then -1 else 0 end') }}
            as first_date,
        {{ add_days('operating_date', 'case when call_bits >= ' ~ 2 ** 22 ~ ' then 1 else 0 end') }}
            as last_date
    from {{ ref('int_called_days') }}
    union all
    select
        calls.location_id,
        {{ add_days('calls.operating_date', '-limits.comparable_day_count') }} as first_date,
        calls.operating_date as last_date
    from {{ ref('int_called_days') }} as calls
    inner join {{ ref('stg_nominations') }} as nominations
        on
            calls.location_id = nominations.location_id
            and calls.operating_date between nominations.first_date and nominations.last_date
    cross join {{ ref('capacity_limits') }} as limits
    where nominations.comparison_method = 'comparable_day'
    union all
    select
        locations.location_id,
        fits.start_date as first_date,
        fits.end_date as last_date
    from {{ source('raw', 'wsa_fits') }} as fits
    inner join {{ ref('int_registration_locations') }} as locations
        on fits.registration_id = locations.registration_id
    union all
    select
        members.location_id,
        min(tested.operating_date) as first_date,
        max(tested.operating_date) as last_date
    from members
    inner join {{ ref('int_certification_days') }} as tested
        on members.subject_id = tested.subject_id
    group by members.location_id
    union all
    select
        odd.location_id,
        odd.start_date as first_date,
        odd.end_date as last_date
    from odd
    cross join {{ source('run', 'task_assess') }}
),

partial_uses as (
    select
        basis.location_id,
        basis.operating_date,
        case
            when basis.reads_whole_days or basis.first_hour_ending < 1 then {{ every_hour }}
            else
                {{ bit_at('least(basis.last_hour_ending, 24) + 1') }}
                - {{ bit_at('basis.first_hour_ending') }}
        end as hour_bits
    from baseline_days as basis
    inner join {{ ref('int_calendar_days') }} as days on basis.operating_date = days.operating_date
    where {{ day_class('basis.day_types', 'days') }} = basis.day_class
    union all
    -- The hours in which a winter peak is sought take in the summer's peaks too.
    select
        odd.location_id,
        peak_days.operating_date,
        {{ bit_at('limits.winter_last_hour_ending + 1') }}
        - {{ bit_at('limits.winter_first_hour_ending') }} as hour_bits
    from odd
    inner join peak_days on {{ is_doubted_on('odd', 'peak_days.operating_date') }}
    cross join {{ ref('capacity_limits') }} as limits
)

select odd.* from odd
semi join uses
    on
        odd.location_id = uses.location_id
        and odd.start_date <= uses.last_date
        and odd.end_date >= uses.first_date
union distinct
select odd.* from odd
semi join partial_uses
    on
        odd.location_id = partial_uses.location_id
        and {{ is_doubted_on('odd', 'partial_uses.operating_date') }}
        and (coalesce(odd.zero_bits, {{ every_hour }}) & partial_uses.hour_bits) > 0
