-- Step 2. What a baseline needs to know of its subject. A sampled residential program's load is its
-- sample's mean times its participants. (An assumption.) A location asked for alone is never
-- scaled, and has a row for each registration that it is on; it shares the weather factors of one
-- that has no other location.

with members as (
    select * from {{ ref('int_registration_locations') }}
),

spans as (
    select * from {{ ref('int_registration_spans') }}
),

normal_outputs as (
    select
        subject_id,
        {{ exact_sum('normal_output_kw') }} as normal_output_kw
    from members
    group by subject_id
),

terms as (
    select
        spans.subject_id,
        cast(null as date) as start_date,
        cast(null as date) as end_date,
        spans.cbl_method,
        spans.zone,
        spans.location_count,
        coalesce(cast(spans.participants as double) / spans.location_count, 1) as load_scale,
        normal_outputs.normal_output_kw,
        spans.subject_id as wsa_subject_id
    from spans
    inner join normal_outputs on spans.subject_id = normal_outputs.subject_id
    union all
    select
        {{ location_subject('members.location_id') }} as subject_id,
        spans.start_date,
        spans.end_date,
        spans.cbl_method,
        members.zone,
        1 as location_count,
        1 as load_scale,
        members.normal_output_kw,
        case when spans.location_count = 1 and spans.participants is null then spans.subject_id end
            as wsa_subject_id
    from members
    inner join spans on members.subject_id = spans.subject_id
)

select
    terms.*,
    stations.station
from terms
left join {{ ref('int_weather_stations') }} as stations on terms.zone = stations.zone
