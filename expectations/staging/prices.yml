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

- judges: staging.stg_lmp
  feed: lmp
  query: |
    select
        pnode_id || ' ' || market as subject, file, is_verified, not is_shortened as is_as_spaced,
        min(line) as line, count(*) as row_count
    from staging.stg_lmp group by all
  rules:
    - code: lmp_unverified
      section: Data Miner's feeds; the choice is an assumption
      severity: warning
      description: Each price is a verified one.
      column: is_verified
      message: >
        {row_count} prices are unverified, and stand until verified ones are loaded.
    - code: lmp_length_from_other_file
      section: Input format
      severity: warning
      description: A file of a few prices states their length, or agrees with the node's other files.
      column: is_as_spaced
      message: >
        {row_count} prices on the hour count as five-minute ones, like those they revise. Add to
        format.toml in the file's folder: interval_minutes = 5 or interval_minutes = 60
