-- A registration's curtailment days are those of its economic dispatch, and of an emergency or
-- pre-emergency dispatch of any of its locations (Manual 11, 10.4.2). A single location's are all
-- of its event days, tests included.

with members as (
    select * from {{ ref('int_registration_locations') }}
),

economic as (
    select * from {{ ref('int_economic_curtailment_days') }}
),

events as (
    select distinct
        location_id,
        operating_date,
        kind
    from {{ ref('int_event_location_hours') }}
)

select
    members.subject_id,
    economic.operating_date
from economic
inner join members on economic.registration_id = members.registration_id
union distinct
select
    members.subject_id,
    events.operating_date
from events
inner join members on events.location_id = members.location_id
where events.kind <> 'test'
union distinct
select
    {{ location_subject('members.location_id') }} as subject_id,
    economic.operating_date
from economic
inner join members
    on
        economic.registration_id = members.registration_id
        and economic.operating_date between members.start_date and members.end_date
union distinct
select
    {{ location_subject('location_id') }} as subject_id,
    operating_date
from events
