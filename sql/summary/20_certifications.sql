with latest as (
    select *
    from marts.cbl_certifications
    where is_default
    qualify as_of_date = max(as_of_date) over (partition by registration_id)
)

select
    format(
        'Baselines tested on the default method: {:,} passing, {:,} variable, {:,} undecided.',
        count(*) filter (where is_passing),
        count(*) filter (where is_variable),
        count(*) - count(is_passing)
    ) as line
from latest
having count(*) > 0
