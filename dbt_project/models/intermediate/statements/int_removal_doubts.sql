-- The doubts about stated money that has dropped out of the inputs. Unlike those of
-- int_raised_doubts, they hold no row of `amounts`: until one is accepted, statements go on
-- carrying its money.

{% for model in ['int_amounts_to_carry', 'int_parts_to_carry'] %}
{{ 'union all' if not loop.first }}
select
    finding_id,
    status as rule,
    about as subject,
    month,
    min(operating_date) as start_date,
    max(operating_date) as end_date,
    count(*) as amount_count,
    cast(sum(stated_usd) as decimal(18, 2)) as stated_usd,
    cast(sum(abs(stated_usd)) as decimal(18, 2)) as size_usd,
    not is_carried as is_accepted,
    acceptance_load_id,
    acceptance_line
from {{ ref(model) }}
where finding_id is not null
group by finding_id, status, about, month, is_carried, acceptance_load_id, acceptance_line
{% endfor %}
