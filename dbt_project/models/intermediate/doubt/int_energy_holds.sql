-- Which doubts hold which energy settlement: a resource's day, or a registration's event, for which
-- `resource_id` is the event. `part` is what is held: the `reduction` and all that follows from it,
-- the `credits` and what follows from them, the `make_whole` alone, the `deviation` charge alone,
-- or both of those, which rest on the `obligation` of a real-time dispatch.
-- Of several doubts, the one of lowest `priority` gives the status.

with members as (
    select
        'economic' as kind,
        resource_id,
        registration_id,
        operating_date,
        subject_id
    from {{ ref('int_dispatch_members') }}
),

calls as (
    select distinct
        'emergency' as kind,
        event_id as resource_id,
        registration_id,
        operating_date,
        subject_id
    from {{ ref('int_emergency_calls') }}
),

sites as (
    select * from {{ ref('int_doubted_sites') }}
),

lent as (
    select distinct
        'emergency' as kind,
        event_id as resource_id,
        registration_id,
        operating_date,
        location_id,
        reference,
        subject_id,
        economic_registration_id,
        lender_date
    from {{ ref('int_emergency_baselines') }}
),

dispatched_sites as (
    select
        'economic' as kind,
        resource_id,
        registration_id,
        operating_date,
        location_id
    from {{ ref('int_dispatch_locations') }}
),

overlapped as (
    select distinct
        'economic' as kind,
        resource_id,
        registration_id,
        operating_date,
        emergency_registration_id
    from {{ ref('int_overlap_hours') }}
),

overlapping as (
    select distinct
        'emergency' as kind,
        event_id as resource_id,
        emergency_registration_id as registration_id,
        operating_date,
        resource_id as economic_resource_id
    from {{ ref('int_overlap_hours') }}
),

unpriced_months as (
    select
        doubts.*,
        'threshold' as aspect
    from {{ ref('int_threshold_doubts') }} as doubts
    anti join {{ ref('int_nbt_thresholds') }} as thresholds on doubts.month = thresholds.month
),

{% set on_its_day = is_doubted_on('doubts', 'held.operating_date') %}
{% set at_its_site = 'held.location_id = doubts.location_id and ' ~ on_its_day %}
{% set its_own = 'held.subject_id = doubts.subject_id and ' ~ on_its_day %}

{# Each way in which doubt travels: its name, what is held, the doubts, and how they are matched. #}
{% set ways = [
    ('own', 'members', 'sites', its_own ~ " and doubts.aspect in ('standing', 'filing', 'price',"
        ~ " 'threshold', 'deration', 'deviation_rate', 'claim', 'unfiled')"),
    ('own', 'members', 'unpriced_months', month_of('held.operating_date') ~ ' = doubts.month'),
    ('own', 'members', ref('int_doubts'), 'held.resource_id = doubts.held_id and ' ~ on_its_day
        ~ " and doubts.aspect in ('dispatch', 'settlement', 'offer', 'award', 'obligation')"),
    ('own', 'members', ref('int_doubts'), on_its_day ~ " and doubts.aspect = 'time'"),
    ('own', 'calls', 'sites', its_own
        ~ " and doubts.aspect in ('standing', 'filing', 'price', 'deration', 'time', 'offer', 'claim')"),
    ('own', 'calls', 'sites', 'held.registration_id = doubts.registration_id'
        ~ ' and held.resource_id = doubts.event_id and doubts.is_paid_emergency_energy'
        ~ " and doubts.aspect = 'event'"),
    ('baseline', 'members', ref('int_baseline_holds'), "doubts.purpose = 'economic'"
        ~ ' and held.registration_id = doubts.reference'
        ~ ' and held.operating_date = doubts.operating_date'),
    ('baseline', 'lent', ref('int_baseline_holds'), "doubts.purpose = 'emergency'"
        ~ ' and held.reference = doubts.reference and held.subject_id = doubts.subject_id'
        ~ ' and held.operating_date = doubts.operating_date'),
    ('lent_baseline', 'lent', 'sites', 'held.economic_registration_id = doubts.registration_id'
        ~ " and doubts.aspect = 'standing'"
        ~ " and doubts.rule not in ('response_to_price', 'no_load_shifted') and "
        ~ is_doubted_on('doubts', 'held.lender_date')),
    ('shared_location', 'lent', 'sites', at_its_site
        ~ " and (doubts.aspect = 'dispatch' or doubts.aspect = 'event'"
        ~ ' and doubts.is_paid_emergency_energy)'),
    ('shared_location', 'dispatched_sites', 'sites', at_its_site
        ~ " and doubts.aspect = 'event' and doubts.is_paid_emergency_energy"),
    ('shared_location', 'overlapping', ref('int_doubts'), on_its_day
        ~ " and held.economic_resource_id = doubts.held_id and doubts.aspect = 'offer'"),
    ('shared_location', 'overlapped', 'sites', on_its_day ~ " and doubts.aspect = 'standing'"
        ~ ' and held.emergency_registration_id = doubts.registration_id'),
] %}

reached as (
    {% for way, held, doubts, condition in ways %}
    {{ 'union distinct' if not loop.first }}
    select
        held.kind,
        held.resource_id,
        held.registration_id,
        held.operating_date,
        '{{ way }}' as reached_by,
        {{ "'baseline'" if way == 'baseline' else 'doubts.aspect' }} as aspect,
        {{ doubt_source('doubts') }}
    from {{ held }} as held
    inner join {{ doubts }} as doubts on {{ condition }}
    {% endfor %}
)

select
    *,
    case
        when aspect = 'offer' then 'make_whole'
        when aspect = 'deviation_rate' then 'deviation'
        when aspect = 'obligation' then 'obligation'
        when kind = 'economic' and reached_by = 'shared_location' then 'credits'
        when aspect in ('filing', 'claim', 'unfiled', 'award') then 'credits'
        when aspect in ('price', 'threshold', 'deration', 'time') then 'credits'
        else 'reduction'
    end as part,
    case
        when reached_by <> 'own' then '6'
        when aspect = 'standing' then '1'
        when aspect in ('dispatch', 'event') then '2'
        when aspect = 'settlement' then '3'
        when aspect in ('filing', 'claim', 'unfiled') then '4'
        else '5'
    end as priority
from reached
