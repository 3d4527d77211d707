- each_feed: true
  judges: raw.{{ feed.name }}
  feed: "{{ feed.name }}"
  slice_by: load_id
  query: |
    with loaded as not materialized (
        select load_id, file, line, {{ key }}, hash({{ columns }}) as content
        from raw.{{ feed.name }}
    ),
    conflicts as (
        select
            concat_ws(' ', {{ key }}) as subject, load_id, file, line, false as is_agreed,
            min(line) over same_key as first_line, max(line) over same_key as last_line
        from loaded
        where hash({{ key }}) in (
            select hash({{ key }}) from raw.{{ feed.name }} group by all having count(*) > 1
        )
        window same_key as (partition by {{ key }})
        qualify min(content) over same_key <> max(content) over same_key
    )
    select *, 1 as row_count from conflicts
    union all by name
    select load_id, true as is_agreed, sum(row_count)::bigint as row_count
    from (
        select load_id, count(*) as row_count from loaded group by load_id
        union all
        select load_id, -count(*) from conflicts group by load_id
    )
    group by load_id
  rules:
    - code: "{{ feed.name }}_conflicting_rows"
      section: Input format
      severity: error
      description: Rows of one file with the same {{ feed.key | join(', ') }} agree.
      column: is_agreed
      message: >
        Lines {first_line} and {last_line} have the same {{ feed.key | join(', ') }}, but differ.
        Keep one of them.
