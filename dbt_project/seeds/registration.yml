seeds:
  - name: program_combinations
    description: >
      The registrations that one location may have at once, and which of them may be with different
      providers (Manual 11, 10.2.1). A pre-emergency program stands where its emergency twin does.
  - name: registration_limits
    description: >
      One row: the least that a registration sheds, the size of an aggregate's small members, the
      largest small utility, the share that prompts a participant review, the cap on pilots, and the
      days in a program before a move (tariff 1.5A and 8.2; Manual 11, 10.1.1). `home_kw`, the most
      that one home is taken to shed, is an assumption.
  - name: registration_clocks
    description: >
      The time allowed for each step of registration. An item named after a paperwork rule starts
      with a `requested` record in the attestations feed.
