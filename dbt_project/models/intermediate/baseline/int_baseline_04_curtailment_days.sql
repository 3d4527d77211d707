{{ by_day() }}

-- Step 4. A registration's curtailment days are those of an economic, emergency or pre-emergency
-- dispatch of any of its locations (Manual 11, 10.4.2, note 5), under an earlier registration too.
-- A single location's are all of its event days, tests included. Only a confirmed registration is
-- called.

with members as (
    select * from {{ ref('int_registration_locations') }}
),

economic as (
    select * from {{ ref('int_economic_curtailment_days') }}
),

location_days as (
    select
        members.location_id,
        economic.operating_date,
        false as is_test
    from economic
    inner join members
        on
            economic.registration_id = members.registration_id
            and economic.operating_date between members.start_date and members.end_date
    union distinct
    select
        events.location_id,
        events.operating_date,
        events.kind = 'test' as is_test
    from {{ ref('int_event_location_hours') }} as events
    inner join {{ ref('int_registration_spans') }} as spans on events.subject_id = spans.subject_id
    where spans.status = 'confirmed'
)

select
    members.subject_id,
    economic.operating_date
from economic
inner join members on economic.registration_id = members.registration_id
union distinct
select
    members.subject_id,
    location_days.operating_date
from location_days
inner join members on location_days.location_id = members.location_id
where not location_days.is_test
union distinct
select
    {{ location_subject('location_id') }} as subject_id,
    operating_date
from location_days
