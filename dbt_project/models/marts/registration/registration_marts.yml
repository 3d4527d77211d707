models:
  - name: registration_reviews
    description: One row for each review of a registration by its EDC or LSE, as of the run's date.
    data_tests:
      - unique_key:
          name: registration_reviews_key
          arguments: {columns: [registration_id, reviewer, notified_on]}
      - relationships:
          name: registration_reviews_in_dim_registrations
          arguments:
            column_name: registration_id
            to: ref('dim_registrations')
            field: registration_id
          config: {where: "provider is not null"}
    columns:
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: reviewer, data_type: string, description: "`edc` or `lse`."}
      - {name: notified_on, data_type: date, description: The day PJM asked for the review.}
      - {name: provider, data_type: string, description: The registration's provider.}
      - {name: edc, data_type: string, description: Its utility.}
      - {name: is_small_utility, data_type: boolean, description: "The utility distributed 4 million MWh or less; null if unknown."}
      - {name: due_date, data_type: date, description: The last day to answer.}
      - {name: responded_on, data_type: date, description: The day of the answer.}
      - {name: response, data_type: string, description: "`accepted`, `denied` or `prohibited`."}
      - {name: evidence, data_type: string, description: What was offered as the regulator's word.}
      - {name: proven_on, data_type: date, description: The day that evidence of an allowed kind arrived.}
      - name: status
        data_type: string
        description: >-
          `open`, `accepted`, `accepted_by_default`, `not_required` or `unknown_utility_size`; or,
          holding the registration, `denied`, `prohibited`, `rejected` or the rule that refused the row.
      - {name: stands_from, data_type: date, description: "The first day that this outcome governs; null for a first review."}
      - {name: stands_until, data_type: date, description: "The last such day; null if no resubmission followed."}
      - {name: file, data_type: string, description: The source file.}
      - {name: line, data_type: bigint, description: Its line in that file.}

  - name: provider_switches
    description: One row for each attempt to move a location between providers, as of the run's date.
    data_tests:
      - unique_key:
          name: provider_switches_key
          arguments: {columns: [location_id, old_registration_id, new_registration_id]}
    columns:
      - {name: location_id, data_type: string, description: The location.}
      - {name: old_registration_id, data_type: string, description: The registration that had it.}
      - {name: new_registration_id, data_type: string, description: The registration that wants it.}
      - {name: old_provider, data_type: string, description: "The old provider; null if its registration is not on file."}
      - {name: new_provider, data_type: string, description: "The new provider; null if its registration is not on file."}
      - {name: notified_on, data_type: date, description: The day PJM told both providers.}
      - {name: affirm_by, data_type: date, description: The last day to affirm a contract.}
      - {name: old_affirmed_on, data_type: date, description: The day the old provider affirmed.}
      - {name: new_affirmed_on, data_type: date, description: The day the new provider affirmed.}
      - {name: status, data_type: string, description: "`open`, `switched`, `stays`, `both_terminated`, `denied`, or the rule that refused the row."}
      - {name: effective_date, data_type: date, description: The first day on which the old registration no longer has the location.}
      - {name: file, data_type: string, description: The source file.}
      - {name: line, data_type: bigint, description: Its line in that file.}

  - name: participant_reviews
    description: One row for each provider and each of the three reasons for a participant review.
    data_tests:
      - unique_key:
          name: participant_reviews_key
          arguments: {columns: [provider, reason]}
      - foreign_key:
          name: participant_reviews_in_registration_locations
          arguments: {columns: [provider], to: ref('registration_locations')}
    columns:
      - {name: provider, data_type: string, description: The provider.}
      - {name: reason, data_type: string, description: "`registrations_disputed`, `settlements_disputed` or `settlements_denied`."}
      - {name: filed_count, data_type: bigint, description: Its reviewed registrations or filed settlements.}
      - {name: adverse_count, data_type: bigint, description: Those that were disputed or denied.}
      - {name: adverse_share, data_type: double, description: Their share; 0.1 is 10%.}
      - {name: is_flagged, data_type: boolean, description: The share is over the limit.}
