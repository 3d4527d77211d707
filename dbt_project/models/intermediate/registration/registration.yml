models:
  - name: int_registration_locations
    description: One row for each location in each span of a registration.
  - name: int_registration_spans
    description: One row for each run of days on which a registration is unchanged.
  - name: int_holds
    description: One row for each subject, range of days and rule that holds it.
  - name: int_registration_holds
    description: One row for each registration, range of days and rule that holds it.
  - name: int_registration_terms
    description: One row for each location's unbroken term on a confirmed or pending registration.
  - name: int_attestations
    description: One row for each attestation, as of the run's date.
  - name: int_attestation_subjects
    description: One row for each subject that a paperwork rule can be about.
  - name: int_registration_deadlines
    description: One row for each step of registration that is owed by a date.
