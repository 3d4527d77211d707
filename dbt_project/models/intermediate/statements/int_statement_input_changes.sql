-- What is not as it was when a month's latest statement was made: files, settings, code and date.
-- A file `is_added` if the statement had no version of it, so that it cannot have lost any rows.

with months as (
    select * from {{ ref('int_statement_months') }}
    where
        version > 0
        and month in (
            select differences.month from {{ ref('int_statement_differences') }} as differences
        )
),

frozen as (
    select inputs.*
    from {{ source('kept', 'closed_inputs') }} as inputs
    inner join months on inputs.month = months.month and inputs.version = months.version
),

stated_files as (
    select distinct
        month,
        file
    from frozen
),

files as (
    select
        months.month,
        loads.feed,
        loads.file,
        loads.load_id,
        loads.state,
        loads.state = 'current' and stated_files.file is null as is_added
    from months
    cross join {{ source('run', 'loads') }} as loads
    left join frozen on months.month = frozen.month and loads.load_id = frozen.load_id
    left join stated_files on months.month = stated_files.month and loads.file = stated_files.file
    where
        frozen.precedence
        is distinct from case when loads.state = 'current' then loads.precedence end
),

runs as (
    select
        months.*,
        made.as_of_date as new_as_of_date,
        made.code_version as new_code_version,
        made.code_fingerprint as new_code_fingerprint,
        translate(months.settings_json, '{}', '') || ', "' as old_settings,
        ', ' || translate(made.settings_json, '{}', '') as new_settings
    from months
    cross join {{ ref('publication') }} as made
),

setting_places as (
    select
        runs.*,
        {{ each_integer(2, 'length(new_settings)') }} as place
    from runs
),

settings as (
    select
        month,
        old_settings,
        split_part(new_settings, ', "', place) as setting
    from setting_places
)

select
    month,
    'file' as kind,
    feed,
    file,
    case when state = 'current' then load_id end as load_id,
    is_added,
    file || case when state = 'retracted' then ' (retracted)' else '' end as cause
from files
{% for kind, cause, relation, condition in [
    ('setting', "'setting ' || replace(setting, '\": ', ' = ')", 'settings',
        "setting <> '' and instr(old_settings, '\"' || setting || ', \"') = 0"),
    ('code', "'negawatt ' || new_code_version || ' (' || new_code_fingerprint || ')'", 'runs',
        'new_code_fingerprint <> code_fingerprint'),
    ('date', "'the as-of date'", 'runs', 'new_as_of_date <> as_of_date'),
] %}
union all
select
    month,
    '{{ kind }}' as kind,
    cast(null as string) as feed,
    cast(null as string) as file,
    cast(null as int) as load_id,
    false as is_added,
    {{ cause }} as cause
from {{ relation }}
where {{ condition }}
{% endfor %}
