{# The columns that say which input is in doubt, and why. #}
{% macro doubt_source(table) -%}
    {{ table }}.rule, {{ table }}.feed, {{ table }}.file, {{ table }}.line, {{ table }}.finding_id
{%- endmacro %}

{# Whether a doubt's days include this one. #}
{% macro is_doubted_on(doubts, day) -%}
    {{ day }} between {{ doubts }}.start_date and {{ doubts }}.end_date
{%- endmacro %}

{#
    For each value of `keys`, the first rule of int_energy_holds that holds each part of a kind of
    settlement. What holds the reduction holds the credits too.
#}
{% macro first_holds(kind, keys) -%}
    select
        {{ keys | join(', ') }},
        {% for name, parts in [
            ('reduction', "'reduction'"), ('credits', "'reduction', 'credits'"),
            ('make_whole', "'make_whole'"), ('deviation', "'deviation'"),
            ('obligation', "'obligation'"),
        ] -%}
        substring(min(case when part in ({{ parts }}) then priority || rule end), 2)
            as {{ name }}_held_by{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('int_energy_holds') }}
    where kind = '{{ kind }}'
    group by {{ keys | join(', ') }}
{%- endmacro %}

{# Whether a row of int_provider_holds reaches a row with an area, provider, zone and day. #}
{% macro holds_day(holds, days, area='area') -%}
    {{ holds }}.area = {{ days }}.{{ area }}
    and coalesce({{ holds }}.provider, {{ days }}.provider) = {{ days }}.provider
    and coalesce({{ holds }}.zone, {{ days }}.zone) = {{ days }}.zone
    and {{ is_doubted_on(holds, days ~ '.operating_date') }}
{%- endmacro %}

{# The same, for a row that also has an item. #}
{% macro holds_amount(holds, amounts) -%}
    {{ holds_day(holds, amounts) }}
    and case
        when {{ amounts }}.item in ('capacity_credit', 'prd_credit') then {{ holds }}.items in ('all', 'credit')
        when {{ amounts }}.item in ('capacity_deficiency_charge', 'prd_commitment_penalty')
            then {{ holds }}.items in ('all', 'charges', 'deficiency')
        when {{ amounts }}.item in ('capacity_test_charge', 'prd_test_penalty')
            then {{ holds }}.items in ('all', 'charges', 'performance', 'tests')
        else {{ holds }}.items in ('all', 'charges', 'performance')
    end
{%- endmacro %}

{#
    Joins to `rows`, which have a provider, zone and operating day, the first rule that holds an item
    of theirs in `amounts`, as `<alias>.rule`. `item` is SQL, which may read the same rows.
#}
{% macro join_first_hold(alias, rows, area, item) -%}
    left join (
        select owed.provider, owed.zone, owed.operating_date, owed.item, min(holds.rule) as rule
        from (
            select distinct '{{ area }}' as area, provider, zone, operating_date, {{ item }} as item
            from {{ rows }}
        ) as owed
        inner join {{ ref('int_provider_holds') }} as holds on {{ holds_amount('holds', 'owed') }}
        where holds.rule <> 'after_as_of'
        group by owed.provider, owed.zone, owed.operating_date, owed.item
    ) as {{ alias }}
        on {{ rows }}.provider = {{ alias }}.provider and {{ rows }}.zone = {{ alias }}.zone
        and {{ rows }}.operating_date = {{ alias }}.operating_date and {{ item }} = {{ alias }}.item
{%- endmacro %}

{#
    As rows of `amounts`, the daily `items` of commitments that are only in a refused file of `feeds`.
    `days` has the days of those that loaded. A row with no zone may be about any of those.
#}
{% macro refused_commitment_amounts(area, feeds, items, days) -%}
    {% for item in items %}
    {{ 'union all' if not loop.first }}
    select distinct
        refused.provider,
        refused.zone,
        '{{ area }}' as program,
        '{{ item }}' as item,
        refused.operating_date,
        coalesce({{ 'refused.zone' if area == 'prd' else 'null' }}, 'unknown') as subject,
        'refused_file' as status,
        cast(null as decimal(18, 2)) as amount_usd,
        cast(null as decimal(18, 2)) as provisional_usd,
        cast(null as string) as resource_id,
        cast(null as string) as event_id,
        cast(null as string) as product
    from (
        select
            told.held_id as provider,
            {{ zone_name('told.zone') }} as zone,
            {{ each_date('told.start_date', 'least(told.end_date, run.as_of_date)') }} as operating_date
        from {{ source('run', 'doubtful_rows') }} as told
        cross join {{ source('run', 'as_of') }} as run
        where told.feed in ('{{ feeds | join("', '") }}') and told.held_kind = 'provider'
            and year(told.start_date) > 1900
    ) as refused
    anti join {{ days }} as loaded
        on refused.provider = loaded.provider and coalesce(refused.zone, loaded.zone) = loaded.zone
        and refused.operating_date = loaded.operating_date
    {% endfor %}
{%- endmacro %}

{# The first rule of int_add_back_holds, of these `reaches`, for each location and day of `rows`. #}
{% macro first_add_back_holds(rows, reaches=['load', 'call', 'add_back']) -%}
    select {{ rows }}.location_id, {{ rows }}.operating_date, min(holds.rule) as rule
    from {{ rows }}
    inner join {{ ref('int_add_back_holds') }} as holds
        on {{ rows }}.location_id = holds.location_id and {{ is_doubted_on('holds', rows ~ '.operating_date') }}
    where holds.reach in ('{{ reaches | join("', '") }}')
    group by {{ rows }}.location_id, {{ rows }}.operating_date
{%- endmacro %}

{# Capacity's own rules already follow a refused row of events, to just the locations it calls. #}
{% macro is_unknown_to_capacity(holds) -%}
    ({{ holds }}.feed <> 'events' or {{ holds }}.rule in ('refused_file', 'id_reused'))
{%- endmacro %}
