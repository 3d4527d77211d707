seeds:
  - name: todo_actions
    description: >
      What the to-do list says for each status that holds an amount and each item of `deadlines`, and the
      feed in which it is supplied or recorded. A code that is not here gets a general sentence.
