models:
  - name: special_member_fees
    description: >-
      One row for each of a Special Member's fees in `amounts`, with its terms.
    data_tests:
      - unique_key:
          name: special_member_fees_key
          arguments: {columns: [provider, zone, item, subject, operating_date]}
      - foreign_key:
          name: special_member_fees_in_amounts
          arguments: {columns: [provider, zone, item, subject, operating_date], to: ref('amounts')}
    columns:
      - {name: provider, data_type: string, description: "The provider."}
      - {name: zone, data_type: string, description: "The zone, or `unknown`."}
      - {name: item, data_type: string, description: "`special_member_annual_fee` or `special_member_payment_fee`."}
      - {name: subject, data_type: string, description: "The provider, or the resource that was paid."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: status, data_type: string, description: "How the fee stands, or why it is held."}
      - {name: payment_usd, data_type: "decimal(18, 2)", description: "The day's economic credits and make-whole, in dollars."}
      - {name: fee_share, data_type: double, description: "The share of them that is charged, 0 to 1."}
      - {name: uncapped_usd, data_type: "decimal(18, 2)", description: "That share, not below zero, in dollars."}
      - {name: earlier_usd, data_type: "decimal(18, 2)", description: "What the calendar year's earlier payments came to before the cap, in dollars."}
      - {name: cap_usd, data_type: "decimal(18, 2)", description: "The year's cap, in dollars."}
      - {name: fee_usd, data_type: "decimal(18, 2)", description: "The fee, as a positive amount; null if held."}
