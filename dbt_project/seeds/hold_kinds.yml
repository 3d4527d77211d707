seeds:
  - name: hold_kinds
    description: >
      What a doubt's rule may name in `holds`: the kind of subject that its `held_id` is, the aspect of energy
      settlement that is in doubt, and the capacity and PRD items, as in `feed_doubts`. A blank is none.
      `feed_rows` holds what refused rows of the finding's feed would, and its query gives the `held_kind`.
