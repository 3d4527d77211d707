-- A version of everything that can change the answers for one reference and day: the requests and
-- their terms, the readings and curtailment days within their reach, where history starts, and the
-- weather. So a corrected day renews each later baseline that could have used it, and no other.

with terms as (
    select
        *,
        {{ add_days(
            'coalesce(window_start_date, operating_date)',
            '-ceil((lead_hours + coalesce(adjustment_start_hours, 0)'
            ~ ' + coalesce(hours_before + hours_skipped, 0) + 1) / 23)'
        ) }} as first_date,
        {{ add_days('operating_date', 'ceil(coalesce(hours_after + hours_skipped, 0) / 23)') }}
            as last_date
    from {{ ref('int_baseline_03_terms') }}
),

days as (
    select
        subject_id,
        operating_date,
        is_complete,
        version
    from {{ ref('int_baseline_subject_days') }}
    union all
    select
        subject_id,
        operating_date,
        false as is_complete,
        {{ version_of(['operating_date']) }} as version
    from {{ ref('int_baseline_04_curtailment_days') }}
),

histories as (
    select
        subject_id,
        min(case when is_complete then operating_date end) as start_date
    from days
    group by subject_id
),

memberships as (
    select
        subject_id,
        {{ summed(version_of(['location_id'])) }} as version
    from {{ ref('int_baseline_01_locations') }}
    group by subject_id
),

weather as (
    select bit_xor({{ version_of(['station', 'hour_start_utc', 'temperature_f']) }}) as version
    from {{ ref('int_weather_hours') }}
),

factors as (
    select
        ranges.subject_id,
        {{ summed(row_version('ranges')) }} as version
    from {{ ref('int_wsa_ranges') }} as ranges
    group by ranges.subject_id
),

parts as (
    select
        terms.reference,
        terms.operating_date,
        days.version
    from terms
    inner join days
        on
            terms.subject_id = days.subject_id
            and days.operating_date between terms.first_date and terms.last_date
    union all
    select
        terms.reference,
        terms.operating_date,
        {{ version_of([
            row_version('terms'),
            'memberships.version',
            'histories.start_date',
            'settings.skip_incomplete_days',
            'factors.version',
            "case when terms.adjustment = 'wsa' then weather.version end",
        ]) }} as version
    from terms
    cross join {{ source('run', 'settings') }} as settings
    cross join weather
    left join memberships on terms.subject_id = memberships.subject_id
    left join histories on terms.subject_id = histories.subject_id
    left join factors on terms.wsa_subject_id = factors.subject_id
)

select
    reference,
    operating_date,
    {{ summed('version') }} as version
from parts
group by reference, operating_date
