seeds:
  - name: feed_effects
    description: >
      Which quantity each feed can move, in the items that start with a word, and whether a file's rows are
      matched to an amount by its resource, by its day, or by falling on the day of an event.
      It only names the causes of a restatement. A feed that is not here may move anything.
