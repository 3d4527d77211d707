-- A baseline rests on the readings of the event day and of each day of its type back to the oldest
-- that the selection looked at, and on whether those were curtailment days (Manual 11, 10.4.2).
-- Where its hours are counted across midnight, it rests on the neighboring days too. A day that was
-- never filed was still a curtailment day to a confirmed settlement that was filed by its day 60.

{% set hours_after = 'terms.hours_after + terms.hours_skipped' %}

with doubts as (
    select
        sites.*,
        members.subject_id as baseline_subject_id
    from {{ ref('int_doubted_sites') }} as sites
    inner join {{ ref('int_baseline_01_locations') }} as members
        on sites.location_id = members.location_id
    where sites.aspect in (
            'readings', 'dispatch', 'filing', 'unfiled', 'event', 'weather', 'baseline', 'output'
        )
),

oldest as (
    select
        {{ request_key('answers') }},
        min(answers.oldest_date) as oldest_date
    from {{ ref('int_baseline_hours') }} as answers
    where answers.subject_id in (select doubts.baseline_subject_id from doubts)
    group by all
),

baselines as (
    select
        terms.*,
        coalesce(oldest.oldest_date, terms.operating_date) as oldest_date,
        case
            when
                terms.first_hour_ending <= terms.lead_hours + coalesce(case
                    when terms.adjustment = 'saa' then terms.adjustment_start_hours
                    when terms.form = 'event_day' then terms.hours_before + terms.hours_skipped
                end, 0)
                then cast(1 + floor(terms.lead_hours / 24) as int)
            else 0
        end as days_before,
        cast(coalesce(floor(
            (terms.last_hour_ending - 1 + terms.trail_hours + {{ hours_after }}) / 24
        ), 0) as int) as days_after,
        {{ add_days('confirmed.filed_on', '-limits.submission_days') }} as unexpired_from_date
    from {{ ref('int_baseline_03_terms') }} as terms
    cross join {{ ref('energy_terms') }} as limits
    left join {{ ref('int_confirmed_baselines') }} as confirmed
        on {{ same_request('terms', 'confirmed') }}
    inner join oldest
        on
            terms.purpose = oldest.purpose
            and terms.reference = oldest.reference
            and terms.subject_id = oldest.subject_id
            and terms.operating_date = oldest.operating_date
            and terms.cbl_method = oldest.cbl_method
),

reaches as (
    select
        {{ request_key('baselines') }},
        {{ doubt_source('doubts') }},
        doubts.aspect,
        baselines.day_types,
        baselines.day_class,
        -- With a full basis, it reads nothing of the curtailment days that it passed over.
        doubts.aspect = 'readings' and baselines.exclude_curtailment_days
        and baselines.kept_dates is null and baselines.oldest_date > baselines.window_start_date
        and baselines.days_before + baselines.days_after = 0 as skips_curtailment_days,
        {{ each_date(
            'greatest(baselines.oldest_date, ' ~ add_days('doubts.start_date',
                "case when doubts.aspect = 'readings' then -baselines.days_after else 0 end") ~ ')',
            'least(baselines.operating_date, ' ~ add_days('doubts.end_date',
                "case when doubts.aspect = 'readings' then baselines.days_before else 0 end") ~ ')'
        ) }} as used_date
    from baselines
    inner join doubts on baselines.subject_id = doubts.baseline_subject_id
    where case doubts.aspect
            when 'readings' then true
            when 'weather'
                then
                    baselines.adjustment = 'wsa'
                    and (
                        doubts.held_kind <> 'registration'
                        or doubts.subject_id = baselines.wsa_subject_id
                    )
            when 'baseline' then doubts.held_id = baselines.cbl_method
            when 'output' then baselines.form = 'generation'
            when 'unfiled'
                then
                    baselines.exclude_curtailment_days
                    and coalesce(doubts.start_date < baselines.unexpired_from_date, true)
            else baselines.exclude_curtailment_days
        end
)

select
    {{ request_key('reaches') }},
    {{ doubt_source('reaches') }}
from reaches
inner join {{ ref('int_calendar_days') }} as days on reaches.used_date = days.operating_date
left join {{ ref('int_baseline_04_curtailment_days') }} as curtailed
    on reaches.subject_id = curtailed.subject_id and reaches.used_date = curtailed.operating_date
where case
        when reaches.used_date = reaches.operating_date
            then reaches.aspect in ('readings', 'weather', 'baseline', 'output')
        when reaches.skips_curtailment_days and curtailed.subject_id is not null then false
        else {{ day_class('reaches.day_types', 'days') }} = reaches.day_class
    end
union distinct
-- A reduction that is under way at midnight is counted from where it began, or ends.
select
    {{ request_key('baselines') }},
    {{ doubt_source('doubts') }}
from baselines
inner join doubts on baselines.subject_id = doubts.baseline_subject_id
where
    doubts.aspect in ('dispatch', 'event')
    and (
        (
            baselines.first_hour_ending = 1
            and baselines.days_before > 0
            and {{ is_doubted_on('doubts', add_days('baselines.operating_date', -1)) }}
        ) or (
            baselines.last_hour_ending = 24
            and baselines.hours_after > 0
            and {{ is_doubted_on('doubts', add_days('baselines.operating_date', 1)) }}
        )
    )
