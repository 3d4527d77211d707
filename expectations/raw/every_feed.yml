- each_feed: true
  judges: raw.{{ feed.name }}
  feed: "{{ feed.name }}"
  query: |
    with loaded as not materialized (
        select load_id, file, line, {{ key }}, hash({{ columns }}) as content, {{ time }}::date as judged_on
        from raw.{{ feed.name }}
    ),
    conflicts as (
        select
            concat_ws(' ', {{ key }}) as subject, load_id, file, line, judged_on, false as is_agreed,
            min(line) over same_key as first_line, max(line) over same_key as last_line
        from loaded
        where hash({{ key }}) in (
            select hash({{ key }}) from raw.{{ feed.name }} group by all having count(*) > 1
        )
        window same_key as (partition by {{ key }})
        qualify min(content) over same_key <> max(content) over same_key
    )
    select *, judged_on as {{ day }}, 1 as row_count from conflicts
    union all by name
    select judged_on as {{ day }}, true as is_agreed, sum(row_count)::bigint as row_count
    from (
        select judged_on, count(*) as row_count from loaded group by judged_on
        union all
        select judged_on, -count(*) from conflicts group by judged_on
    )
    group by judged_on
  rules:
    - code: "{{ feed.name }}_conflicting_rows"
      section: Input format
      severity: error
      description: Rows of one file with the same {{ feed.key | join(', ') }} agree.
      column: is_agreed
      message: >
        Lines {first_line} and {last_line} have the same {{ feed.key | join(', ') }}, but differ.
        Keep one of them.
