models:
  - name: capacity_days
    description: >-
      One row for each commitment and day of its delivery year or, for summer-period DR, of its season.
    data_tests:
      - unique_key:
          name: capacity_days_key
          arguments: {columns: [provider, zone, product, operating_date]}
    columns:
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: zone, data_type: string, description: The zone or sub-zone.}
      - {name: product, data_type: string, description: The capacity product.}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, such as `2025/2026`."}
      - {name: rule_set, data_type: string, description: "`load_management`, `capacity_performance` or `capacity_performance_elcc`."}
      - {name: status, data_type: string, description: "`estimated`, `not_yet_due`, or why the credit is held."}
      - {name: committed_ucap_mw, data_type: double, description: UCAP committed under RPM and FRR.}
      - {name: frr_ucap_mw, data_type: double, description: The part under FRR.}
      - {name: registered_ucap_mw, data_type: double, description: "Known UCAP of registrations in force that no error holds. The annual and summer-period commitments share it by their MW."}
      - {name: owned_ucap_mw, data_type: double, description: "UCAP by the DR modifications that count; with none on file, as registered."}
      - {name: position_ucap_mw, data_type: double, description: Owned less committed.}
      - {name: deficiency_ucap_mw, data_type: double, description: "Committed less registered, not below zero."}
      - {name: weighted_usd_per_mw_day, data_type: double, description: "The clearing price, weighted over the day's annual and summer-period MW."}
      - {name: credit_usd, data_type: "decimal(18, 2)", description: "The daily credit, in dollars."}
      - {name: deficiency_charge_usd, data_type: "decimal(18, 2)", description: "The charge for too little registered, in dollars: positive here, and negative in `amounts`. 0 where non-performance charges are the greater."}
      - {name: deficiency_status, data_type: string, description: "The same for the deficiency charge."}
      - {name: whole_zone, data_type: string, description: "The zone that holds the sub-zone, or the zone itself."}
      - {name: paid_ucap_mw, data_type: double, description: "The UCAP that earns the credit: all but FRR and replacements."}
      - {name: paid_usd_per_mw_day, data_type: double, description: "Its mean price; null if that UCAP is zero."}
      - {name: deficiency_usd_per_mw_day, data_type: double, description: "What each MW of deficiency costs."}
      - {name: own_deficiency_usd, data_type: "decimal(18, 2)", description: "The day's deficiency charge, before it is weighed against non-performance."}
      - {name: run_deficiency_usd, data_type: "decimal(18, 2)", description: "The known deficiency charges of the unbroken run of short days. Repeated on each of them."}
      - {name: run_non_performance_usd, data_type: "decimal(18, 2)", description: "The known non-performance charges of that run. Repeated likewise."}
      - {name: greater_charge, data_type: string, description: "Which of the two is billed: `deficiency` or `non_performance`."}
      - {name: provisional_credit_usd, data_type: "decimal(18, 2)", description: "The credit if its doubts were accepted."}
      - {name: provisional_deficiency_charge_usd, data_type: "decimal(18, 2)", description: "The deficiency charge, likewise."}
