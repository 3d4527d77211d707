{% for item, owed_by, due_date, completed_on, section, consequence, applies in [
    ('prd_plan', 'provider', 'due_date', 'submitted_on', '5',
        'The plan cannot be committed.', 'true'),
    ('prd_early_review', 'provider', add_days('due_date', -14), 'submitted_on', '6.1',
        'PJM need not review the plan in time to correct it.', 'is_early_review'),
    ('prd_plan_answer', 'pjm', add_days('submitted_on', 10), 'decided_on', '6.1',
        'The plan is undecided.', 'submitted_on is not null and (decided_on is not null or approved_mw is null)'),
] %}
{{ 'union all' if not loop.first }}
select
    '{{ item }}' as item,
    concat_ws(' ', provider, zone, delivery_year, auction) as subject,
    provider,
    '{{ owed_by }}' as owed_by,
    {{ due_date }} as due_date,
    {{ completed_on }} as completed_on,
    'PRD whitepaper, {{ section }}' as section,
    '{{ consequence }}' as consequence
from {{ ref('prd_plans') }}
where {{ applies }}
{% endfor %}
