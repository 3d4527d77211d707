# One expectation judges every rule of paperwork.yml.
- judges: intermediate.int_attestations
  feed: attestations
  holds: what each rule is about
  query: |
    with subjects as (from intermediate.int_attestation_subjects),
    paperwork as (from $attestable_rules where about is not null),
    records as (
        select attestations.*, about, last_day, subjects.subject is not null as is_known
        from intermediate.int_attestations as attestations
        join paperwork using (rule)
        left join subjects using (about, subject)
    )
    select
        rule, subject, file, line, start_date, end_date, outcome, is_met, 1 as row_count, about as held_kind,
        -- Without these a site turns pre-emergency or loses its lead time, which changes when it must respond.
        if(rule in ('emergency_status_proof', 'lead_time_evidence'), 'capacity_response', null) as holds
    from records
    union all
    select rule, subject, file, line, end_date + 1, least(next_date - 1, last_day), 'lapsed', false, 1, about, null
    from records
    where rule in ('customer_contract', 'pilot_approval') and is_met
        and end_date < least(next_date - 1, last_day)
    union all by name
    select
        rule, coalesce(subject_count, 0) - (
            select count(distinct subject) from records where rule = paperwork.rule and is_known
        ) as row_count
    from paperwork
    left join (select about, count(*) as subject_count from subjects group by about) using (about)
  rules:
    - code: paperwork
      parts: paperwork
      section: Each rule has its own
      severity: error
      description: No record says that a paperwork rule is unmet.
      column: is_met
      message: "The record is {outcome} from {start_date}. Once this is true, add one that says met:"

- judges: staging.stg_attestations
  feed: attestations
  query: |
    select
        subject, file, line, rule, replace(about, '_', ' ') as kind,
        subjects.subject is not null as is_known
    from staging.stg_attestations
    join $attestable_rules using (rule)
    left join intermediate.int_attestation_subjects as subjects using (about, subject)
    where about is not null
  rules:
    - code: attestation_subject_unknown
      section: Input format
      severity: warning
      description: An attestation names a known subject of the kind that its rule is about.
      column: is_known
      message: "{rule} is about a {kind}, and none has this id. Check the spelling."

# A record that something is unmet, or will lapse, must not be passed over for a slip in its rule or its subject.
- judges: staging.stg_attestations
  feed: attestations
  holds: location
  query: |
    select
        subjects.subject, file, line, rule, outcome, if(about = 'prd_commitment', 'prd_committed', about) as holds,
        if(about = 'prd_commitment', provider, subjects.subject) as held_id,
        if(lapses, end_date + 1, start_date) as start_date, if(lapses, last_day, end_date) as end_date,
        records.subject as written,
        records.subject = subjects.subject and refused_by is distinct from 'attestation_rule_unknown' as is_placed
    from (
        select *, rule in ('customer_contract', 'pilot_approval') and outcome not in ('not_met', 'denied') as lapses
        from staging.stg_attestations
    ) as records
    join intermediate.int_attestation_subjects as subjects on $plain(records.subject) = $plain(subjects.subject)
    where about <> 'sell_offer_plan' and (outcome in ('not_met', 'denied') or lapses and end_date < last_day)
        and (records.subject = subjects.subject
            or records.subject not in (select subject from intermediate.int_attestation_subjects))
  rules:
    - code: unmet_record_unplaced
      section: Input format
      severity: doubt
      description: A record that is not met or that lapses, and seems to be of a known subject, names it and its rule exactly.
      column: is_placed
      message: >
        A record says that {rule} is {outcome} for {written}, but no rule or subject is written so, and it
        is passed over. Correct its spelling.
