- judges: staging.stg_lmp
  feed: lmp
  query: |
    select
        pnode_id || ' ' || market as subject, file, is_current, min(line) as line,
        count(*) as row_count
    from staging.stg_lmp group by all
  rules:
    - code: lmp_superseded
      section: Data Miner's versions; the choice is an assumption
      severity: warning
      description: Each price has a current version.
      column: is_current
      message: >
        {row_count} prices have no current version, so the highest version stands in.
        Export them again.
