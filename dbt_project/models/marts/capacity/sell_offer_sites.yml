models:
  - name: sell_offer_sites
    description: >-
      One row for each site that a sell offer plan names.
    data_tests:
      - unique_key:
          name: sell_offer_sites_key
          arguments: {columns: [provider, delivery_year, auction, zone, site_id]}
      - foreign_key:
          name: sell_offer_sites_in_sell_offer_plans
          arguments:
            columns: [provider, delivery_year, auction, zone]
            to: ref('sell_offer_plans')
          config: {where: "status = 'ok'"}
    columns:
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, such as `2025/2026`."}
      - {name: auction, data_type: string, description: "The auction, or `frr`."}
      - {name: zone, data_type: string, description: The zone or sub-zone.}
      - {name: site_id, data_type: string, description: Its location id or EDC account.}
      - {name: plan, data_type: string, description: "The plan and zone, as findings name it."}
      - {name: kind, data_type: string, description: "`existing` or `planned`."}
      - {name: status, data_type: string, description: "`ok`, or why it does not count."}
      - {name: claimed_by, data_type: string, description: The providers that name it for the year.}
      - {name: support_filed_on, data_type: date, description: When the customer's support was filed.}
      - {name: nominated_kw, data_type: double, description: Its estimated nominated value.}
      - {name: file, data_type: string, description: The file that it came from.}
      - {name: line, data_type: bigint, description: Its line in that file.}
