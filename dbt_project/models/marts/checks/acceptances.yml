models:
  - name: acceptances
    description: One row for each acceptance and each doubt that it covers. One that covers none has one row.
    data_tests:
      - unique_key:
          name: acceptances_key
          arguments: {columns: [load_id, line, finding_id], nullable: [finding_id]}
      - relationships:
          name: acceptances_in_loads
          arguments: {column_name: load_id, to: ref('loads'), field: load_id}
    columns:
      - {name: file, data_type: string, description: "The acceptance's file, within the inbox. Retracting it takes the acceptance back."}
      - {name: line, data_type: bigint, description: Its line in that file.}
      - {name: finding_id, data_type: string, description: "The doubt, as in `findings`."}
      - {name: rule, data_type: string, description: The doubt's rule.}
      - {name: subject, data_type: string, description: What the doubt is about.}
      - {name: is_standing, data_type: boolean, description: "It covers all of a subject's doubts under one rule, present and future."}
      - {name: is_in_use, data_type: boolean, description: "It releases a doubt today. One by id lapses when the doubted values change, or are mended."}
      - {name: accepted_on, data_type: date, description: When it was accepted.}
      - {name: accepted_by, data_type: string, description: Who accepted it.}
      - {name: note, data_type: string, description: Why.}
      - {name: start_date, data_type: date, description: "The doubt's first day; null for no limit."}
      - {name: end_date, data_type: date, description: "The doubt's last day; null for no limit."}
      - {name: load_id, data_type: int, description: The load of the acceptance's file.}

  - name: amount_acceptances
    description: One row for each amount, location and accepted doubt that bears on it.
    data_tests:
      - unique_key:
          name: amount_acceptances_key
          arguments:
            columns: [provider, zone, item, subject, operating_date, location_id, finding_id]
            nullable: [location_id]
      - foreign_key:
          name: amount_acceptances_in_acceptances
          arguments: {columns: [finding_id], to: ref('acceptances')}
    columns:
      - {name: month, data_type: date, description: "The operating month, as its first day."}
      - {name: provider, data_type: string, description: The amount's provider.}
      - {name: zone, data_type: string, description: Its zone.}
      - {name: item, data_type: string, description: Its item.}
      - {name: subject, data_type: string, description: Its subject.}
      - {name: operating_date, data_type: date, description: Its operating day.}
      - {name: location_id, data_type: string, description: "The location through which the doubt reaches it, or null if the amount has no site."}
      - {name: finding_id, data_type: string, description: "The doubt, as in `acceptances`."}
