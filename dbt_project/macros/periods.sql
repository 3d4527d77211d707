{#
    A feed whose rows may have dates, as periods that cover every day of each `id` once.

    A row with only a start runs until a later one starts, and one with only an end from the end of
    the one before. A row with neither stands on the days that no dated row covers. Of dated rows that
    overlap, the one that starts later is shown, and `rival_terms` has what another says in the columns
    `compared`. `cannot_be_both` is when an undated row is such a rival too. A period with no row
    `is_gap`, and shows the row before it, or else the first. Checks make doubts of rivals and gaps.
#}
{% macro dated_rows(feed, id, compared, cannot_be_both='false') -%}
    {%- set first_day, last_day = "cast('1900-01-01' as date)", "cast('9999-01-01' as date)" -%}
    with given as (
        select
            *,
            row_number() over (
                partition by {{ id }} order by start_date nulls first, end_date nulls first
            ) as row_key,
            start_date is not null or end_date is not null as is_dated,
            case when coalesce(end_date >= start_date, true) then end_date end as usable_end_date,
            concat_ws(', '{% for name in compared %}, '{{ name }} ' || cast({{ name }} as string){% endfor %})
                as terms
        from ({{ current_rows(feed, [id, 'start_date', 'end_date']) }}) as listed
    ),

    neighbors as (
        select
            own.{{ id }},
            own.row_key,
            max(case when other.usable_end_date < own.usable_end_date then other.usable_end_date end)
                as previous_end_date,
            min(case when other.start_date > own.start_date then other.start_date end) as next_start_date
        from given as own
        inner join given as other on own.{{ id }} = other.{{ id }}
        group by own.{{ id }}, own.row_key
    ),

    bounded as (
        select
            given.*,
            greatest(
                coalesce(given.start_date, {{ add_days('neighbors.previous_end_date', 1) }}), {{ first_day }}
            ) as first_date,
            least(
                coalesce(given.usable_end_date, {{ add_days('neighbors.next_start_date', -1) }}), {{ last_day }}
            ) as last_date
        from given
        inner join neighbors on given.{{ id }} = neighbors.{{ id }} and given.row_key = neighbors.row_key
    ),

    changes as (
        select {{ id }}, {{ first_day }} as changes_on from bounded
        union distinct
        select {{ id }}, first_date as changes_on from bounded where first_date < {{ last_day }}
        union distinct
        select {{ id }}, {{ add_days('last_date', 1) }} as changes_on from bounded
        where last_date >= {{ first_day }} and last_date < {{ last_day }}
    ),

    runs as (
        select
            {{ id }},
            changes_on,
            {{ add_days('lead(changes_on) over (partition by ' ~ id ~ ' order by changes_on)', -1) }} as ends_on
        from changes
    ),

    shown as (
        select
            bounded.*,
            runs.changes_on as period_start_date,
            coalesce(runs.ends_on, {{ last_day }}) as period_end_date,
            nullif(runs.changes_on, {{ first_day }}) as starts_on,
            runs.ends_on,
            runs.changes_on not between bounded.first_date and bounded.last_date as is_gap
        from runs
        inner join bounded on runs.{{ id }} = bounded.{{ id }}
        qualify row_number() over (
            partition by runs.{{ id }}, runs.changes_on
            order by
                runs.changes_on not between bounded.first_date and bounded.last_date,
                bounded.is_dated desc,
                case when bounded.last_date < runs.changes_on then bounded.last_date end desc nulls last,
                case when bounded.first_date > runs.changes_on then bounded.first_date end nulls last,
                bounded.refused_by nulls last,
                bounded.first_date desc,
                bounded.precedence desc,
                bounded.row_key
        ) = 1
    )

    select
        shown.*,
        rival.terms as rival_terms,
        rival.file as rival_file,
        rival.line as rival_line
    from shown
    left join bounded as rival
        on
            shown.{{ id }} = rival.{{ id }}
            and shown.period_start_date between rival.first_date and rival.last_date
            and shown.terms <> rival.terms
            and (rival.is_dated or {{ cannot_be_both }})
    qualify row_number() over (
        partition by shown.{{ id }}, shown.period_start_date order by rival.row_key nulls last
    ) = 1
{%- endmacro %}

{#
    The columns of `dated_rows` that place a period. `start_date` and `end_date` are never null, for
    joins. `starts_on` and `ends_on` are null where there is no limit, for people.
#}
{% macro period_columns() -%}
    period_start_date as start_date, period_end_date as end_date, starts_on, ends_on,
    start_date as stated_start_date, end_date as stated_end_date,
    is_gap, terms, rival_terms, rival_file, rival_line
{%- endmacro %}

{# Matches a row of stg_location_periods to a location on a day. #}
{% macro location_on(periods, location_id, day) -%}
    {{ location_id }} = {{ periods }}.location_id
    and {{ day }} between {{ periods }}.start_date and {{ periods }}.end_date
{%- endmacro %}
