seeds:
  - name: feed_doubts
    description: >
      What a feed's doubtful rows put in doubt: an aspect of energy settlement, and either `all`
      capacity or PRD items or only those for `performance` in events and tests. A blank is none.
      `int_nomination_holds` follows `posted_peaks` to a later year.
