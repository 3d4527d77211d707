select
    zones.zone,
    days.operating_date,
    min(doubts.rule) as rule
from {{ ref('int_doubts') }} as doubts
inner join {{ ref('zones') }} as zones on doubts.held_id = zones.pnode_id
inner join {{ ref('int_calendar_days') }} as days
    on {{ is_doubted_on('doubts', 'days.operating_date') }}
where doubts.aspect = 'price'
group by zones.zone, days.operating_date
