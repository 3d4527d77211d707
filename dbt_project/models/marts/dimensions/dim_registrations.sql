-- One row a registration, so that a join to it never repeats an amount.

select
    registration_id,
    provider,
    program,
    stated_status as status,
    cbl_method,
    dispatch_group,
    edc,
    zone,
    pnode_id,
    location_count,
    capability_kw,
    loss_factor,
    min(start_date) over (partition by registration_id) as start_date,
    end_date
from {{ ref('int_registration_spans') }}
qualify row_number() over (partition by registration_id order by end_date desc) = 1
