{% set days = patched_by_day('intermediate.int_baseline_reach_versions') %}

-- A version of everything that can change the answers for one reference and day: the requests and
-- their terms, the readings, curtailment days and weather within their reach, and where history
-- starts. So a corrected day renews each later baseline that could have used it, and no other.

with terms as (
    {{ with_reach(on_days(ref('int_baseline_03_terms'), days)) }}
),

days as (
    select
        subject_id,
        operating_date,
        version
    from {{ ref('int_baseline_subject_days') }}
    union all
    select
        subject_id,
        operating_date,
        {{ version_of(['operating_date']) }} as version
    from {{ ref('int_baseline_04_curtailment_days') }}
),

histories as (
    {{ history_starts() }}
),

memberships as (
    select
        members.subject_id,
        {{ summed(version_of(['members.location_id', row_version('limits')])) }} as version
    from {{ ref('int_baseline_01_locations') }} as members
    left join {{ ref('int_generator_limits') }} as limits
        on members.location_id = limits.location_id
    group by members.subject_id
),

weather as (
    {{ weather_days() }}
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
    where days.operating_date >= (select min(earliest.first_date) from terms as earliest)
    union all
    select
        terms.reference,
        terms.operating_date,
        weather.version
    from terms
    inner join weather
        on
            terms.station = weather.station
            and weather.operating_date between terms.first_date and terms.last_date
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
        ]) }} as version
    from terms
    cross join {{ source('run', 'settings') }} as settings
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
