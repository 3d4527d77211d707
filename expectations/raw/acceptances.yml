- judges: raw.acceptances
  feed: acceptances
  query: |
    select
        coalesce(finding_id, subject, rule, 'an acceptance') as subject, load_id, file, line,
        finding_id is not null or (rule is not null and subject is not null) as names_doubt,
        note is not null and accepted_on is not null as is_explained
    from raw.acceptances
  rules:
    - code: acceptance_incomplete
      section: Input format
      severity: error
      description: An acceptance names a finding, or both a rule and a subject.
      column: names_doubt
      message: It accepts nothing. Give finding_id, or both rule and subject.
    - code: acceptance_unexplained
      section: Input format
      severity: error
      description: An acceptance says when and why.
      column: is_explained
      message: It accepts nothing until it has both accepted_on and a note.
