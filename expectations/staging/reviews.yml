- judges: marts.registration_reviews
  feed: registration_reviews
  holds: registration
  query: |
    with reviews as (
        select
            reviews.*, greatest(stands_from, first_day) as start_date,
            least(stands_until, last_day) as end_date,
            provider is not null as is_known,
            status <> 'not_required' and coalesce(start_date <= end_date and is_live, false) as governs
        from marts.registration_reviews as reviews
        left join (
            select
                registration_id, min(start_date) as first_day, max(end_date) as last_day,
                true as is_live
            from intermediate.int_registration_spans where status in ('confirmed', 'pending')
            group by registration_id
        ) using (registration_id)
    )
    select
        registration_id as subject, file, line, start_date, end_date, upper(reviewer) as reviewer,
        edc, due_date, responded_on, is_known,
        case when governs and status <> 'open' then status end as outcome,
        case when is_small_utility then outcome end as small_outcome,
        outcome is not null and is_small_utility is distinct from true as silence_accepts,
        if(outcome is not null, responded_on, null) as answered_on,
        if(response = 'prohibited', outcome, null) as ban_outcome,
        if(ban_outcome is not null and responded_on <= due_date, evidence, null) as ban_evidence,
        case when outcome is not null and exists (from raw.utilities) then outcome <> 'unknown_utility_size' end
            as is_sized
    from reviews
  rules:
    - code: registration_denied
      section: Manual 11, 10.2.4
      severity: error
      description: No denial by the EDC or LSE stands.
      column: outcome
      expect: to_not_be_in_set
      arguments: {value_set: [denied]}
      message: >
        The {reviewer} denied it on {responded_on}. Correct its details, resubmit, and start it no
        earlier than the new review.
    - code: regulator_ban
      section: Tariff 1.5A.3(1)(a)
      severity: error
      description: No timely, documented ban or unmet condition of the retail regulator stands.
      column: outcome
      expect: to_not_be_in_set
      arguments: {value_set: [prohibited]}
      message: The {reviewer} has shown that the retail regulator bars it. End the registration.
    - code: regulator_consent_missing
      section: Tariff 1.5A.3(1)(b)
      severity: error
      description: >
        At a utility of 4 million MWh or less, proof of the regulator's consent arrives within ten
        business days.
      column: small_outcome
      expect: to_not_be_in_set
      arguments: {value_set: [rejected]}
      message: >
        {edc} is a small utility, and no proof of consent came by {due_date}, so PJM rejects it.
        Obtain the proof and register again.
    - code: review_unanswered
      section: Tariff 1.5A.3(1)(a); Manual 11, 10.2.3
      severity: warning
      description: At a utility of over 4 million MWh, ten business days of silence mean acceptance.
      column: responded_on
      expect: to_not_be_null
      arguments:
        row_condition:
          {type: comparison, column: {name: silence_accepts}, operator: "==", parameter: true}
      message: >
        The {reviewer} did not answer by {due_date}, which accepts it if {edc} is a large utility.
        Record any answer, and keep the utility's size in the utilities feed.
    - code: review_late
      section: Manual 11, 10.2.4; tariff 1.5A.3(1)
      severity: warning
      description: A review ends within ten business days.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: due_date, column_B: answered_on, or_equal: true}
      message: The {reviewer} answered on {responded_on}, after {due_date}, so it counts as silent.
    - code: regulator_ban_unproven
      section: Tariff 1.5A.3(1)(a)
      severity: warning
      description: An asserted ban is proven within the review.
      column: ban_outcome
      expect: to_be_in_set
      arguments: {value_set: [prohibited]}
      message: The {reviewer} asserts a ban, but no proof came by {due_date}. Ask PJM where it stands.
    - code: ban_evidence_unknown
      section: Tariff 1.5A.3(1)(a)
      severity: doubt
      description: The evidence for a timely ban is of a known kind.
      column: ban_evidence
      expect: to_be_in_set
      arguments: {value_set: [order, resolution, ordinance, counsel_opinion, attorney_general_opinion]}
      message: >
        The {reviewer} asserts a ban, and its evidence is {ban_evidence}. If that is one of {allowed},
        write it so. If you accept, the ban is unproven and the registration stands.
    - code: utility_size_unknown
      section: Tariff 1.5A.3(1)
      severity: doubt
      description: Where utilities' sizes are on file, so is that of one whose silence decides a review.
      column: is_sized
      message: >
        The {reviewer} did not answer by {due_date}, which rejects it if {edc} is a small utility. Add
        {edc} to the utilities feed. If you accept, it is a large one.
    - code: review_registration_unknown
      section: Manual 11, 10.2.4
      severity: warning
      description: A review is of a known registration.
      column: is_known
      message: No registration has this id. Check the spelling.

- judges: marts.provider_switches
  feed: provider_switches
  holds: registration
  query: |
    with sides as (
        select *, old_registration_id as registration_id, true as is_old from marts.provider_switches
        union all
        select *, new_registration_id, false from marts.provider_switches
    ),
    claims as (
        select
            sides.registration_id as subject, sides.file, sides.line, sides.location_id, sides.status,
            affirm_by, effective_date, is_old, terms.status = 'confirmed' as is_confirmed,
            if(is_old, old_provider, new_provider) is not null as is_known,
            case when is_old then greatest(terms.start_date, effective_date) else terms.start_date end
                as start_date,
            case when not is_old and sides.status = 'switched' then
                least(terms.end_date, effective_date - 1)
            else terms.end_date end as end_date
        from sides
        left join intermediate.int_registration_terms as terms using (registration_id, location_id)
    )
    select
        *,
        case when is_confirmed and status <> 'open' and (is_old or status <> 'switched') then
            start_date > end_date or (is_old and effective_date is null)
        end as keeps_only_its_own,
        case when is_confirmed and not is_old and status in ('open', 'switched') then
            start_date > end_date
        end as waits_its_turn
    from claims
  rules:
    - code: switch_lost
      section: Manual 11, 10.2.2
      severity: error
      description: >
        In a contested switch, the only provider to affirm within five business days keeps the
        location. If both affirm, both lose it.
      column: keeps_only_its_own
      message: >
        The switch of {location_id} ended as {status}, so this registration does not have it from
        {start_date}. Correct its dates or its status.
    - code: switch_not_yet_effective
      section: Manual 11, 10.2.2
      severity: error
      description: A switch starts on the third business day after the old registration ends.
      column: waits_its_turn
      message: >
        The switch of {location_id} is {status}, and its effective date is {effective_date}. Earlier
        reductions stay with the old registration. Start this one on that date.
    - code: switch_registration_unknown
      section: Manual 11, 10.2.2
      severity: warning
      description: Both registrations of a switch are on file, with its location.
      column: is_known
      message: No registration with this id has {location_id}. If it is yours, check the spelling.
