seeds:
  - name: unowed_rules
    description: >
      The rules and statuses that hold a day because PJM has refused it or will never see it. Nothing is
      owed on such a day, so a statement takes its amounts back, where it carries any other held amount.
