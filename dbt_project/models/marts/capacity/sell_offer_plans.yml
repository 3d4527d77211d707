models:
  - name: sell_offer_plans
    description: >-
      One row for each zone of a sell offer plan or FRR plan. MW are nominated MW.
    data_tests:
      - unique_key:
          name: sell_offer_plans_key
          arguments: {columns: [provider, delivery_year, auction, zone]}
    columns:
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, such as `2025/2026`."}
      - {name: auction, data_type: string, description: "The auction, or `frr`."}
      - {name: zone, data_type: string, description: The zone or sub-zone.}
      - {name: status, data_type: string, description: "`ok`, `reduced`, `conditional`, or the rule that holds it."}
      - {name: plan_due_date, data_type: date, description: When the plan is due.}
      - {name: existing_mw, data_type: double, description: MW from sites that are registered now.}
      - {name: planned_mw, data_type: double, description: MW beyond those.}
      - {name: total_mw, data_type: double, description: Existing plus planned.}
      - {name: is_flagged_zone, data_type: boolean, description: The zone needs site detail; null if not known.}
      - {name: threshold_mw, data_type: double, description: The provider's sell offer threshold.}
      - {name: site_detail_mw, data_type: double, description: Planned MW that need named sites.}
      - {name: named_site_mw, data_type: double, description: Planned MW that have them.}
      - {name: unnamed_mw, data_type: double, description: Planned MW that need them and have none.}
      - {name: untraced_mw, data_type: double, description: Existing MW that trace to no site that counts.}
      - {name: struck_mw, data_type: double, description: Planned MW whose site or segment does not count.}
      - {name: eligible_mw, data_type: double, description: The total less those three.}
      - {name: approved_mw, data_type: double, description: The MW that PJM approved.}
      - {name: offered_mw, data_type: double, description: The MW offered.}
      - {name: file, data_type: string, description: The file that it came from.}
      - {name: line, data_type: bigint, description: Its line in that file.}
