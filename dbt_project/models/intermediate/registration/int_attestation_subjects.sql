-- Everything that a paperwork rule can be about, with its last registered day where it has one.

with subjects as (
    {% for about, subject, provider, last_day, model in [
        ('registration', 'registration_id', 'provider', 'end_date', 'stg_registrations'),
        ('location', 'location_id', 'provider', 'end_date', 'stg_registrations'),
        ('location', 'location_id', 'null', 'null', 'stg_location_periods'),
        ('provider', 'provider', 'provider', 'end_date', 'stg_registrations'),
        ('sell_offer_plan', 'plan', 'provider', 'null', 'int_sell_offer_plans'),
        ('prd_commitment', 'commitment_id', 'provider', 'null', 'stg_prd_positions'),
    ] %}
    {{ 'union all' if not loop.first }}
    select
        '{{ about }}' as about,
        {{ subject }} as subject,
        cast({{ provider }} as string) as provider,
        cast({{ last_day }} as date) as last_day
    from {{ ref(model) }}
    {% endfor %}
)

select
    about,
    subject,
    min(provider) as provider,
    max(last_day) as last_day
from subjects
where subject is not null
group by about, subject
