- judges: marts.participant_reviews
  query: |
    select
        provider as subject, adverse_count, filed_count, replace(reason, '_', ' were ') as what,
        not is_flagged as is_clear
    from marts.participant_reviews
  rules:
    - code: participant_review_due
      section: Manual 11, 10.1.1
      severity: warning
      description: >
        At most 10% of a provider's registrations are disputed, of its settlements disputed, and of
        its settlements denied.
      column: is_clear
      message: >
        {adverse_count} of its {filed_count} {what}. Expect PJM to review its participation, and mend
        the common cause.
