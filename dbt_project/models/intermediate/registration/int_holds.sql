-- What errors keep out of settlement: the staging checks' subjects, and those whose eligibility
-- rests on a refused row. No dates means every day.

with held as (
    select
        held_kind,
        held_id,
        start_date,
        end_date,
        rule,
        feed,
        file,
        line,
        finding_id
    from {{ source('checks', 'staging_blocking') }}
    where severity = 'error'
    {% for model, kind, column, since, until in [
        ('stg_providers', 'provider', 'provider', 'start_date', 'end_date'),
        ('stg_site_generators', 'location', 'location_id', 'null', 'null'),
        ('stg_registration_reviews', 'registration', 'registration_id', 'null', 'null'),
        ('stg_provider_switches', 'registration', 'old_registration_id', 'notified_on', 'null'),
        ('stg_provider_switches', 'registration', 'new_registration_id', 'null', 'null'),
    ] %}
    union all
    select
        '{{ kind }}' as held_kind,
        {{ column }} as held_id,
        cast({{ since }} as date) as start_date,
        cast({{ until }} as date) as end_date,
        refused_by as rule,
        '{{ model[4:] }}' as feed,
        file,
        line,
        cast(null as string) as finding_id
    from {{ ref(model) }}
    where refused_by is not null
    {% endfor %}
)

select
    held_kind,
    held_id,
    coalesce(start_date, cast('1900-01-01' as date)) as start_date,
    coalesce(end_date, cast('9999-01-01' as date)) as end_date,
    rule,
    min(feed) as feed,
    min(file) as file,
    min(line) as line,
    min(finding_id) as finding_id
from held
group by all
