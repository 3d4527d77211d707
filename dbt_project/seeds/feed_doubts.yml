seeds:
  - name: feed_doubts
    description: >
      What a feed's doubtful rows put in doubt: an aspect of energy settlement, and the capacity
      and PRD items, which `int_capacity_doubts` lists. A blank is none.
      `int_nomination_holds` follows `posted_peaks` to a later year.
