models:
  - name: provider_months
    description: One row for each provider and month with an amount.
    columns:
      - {name: provider, description: The provider., data_tests: [not_null]}
      - {name: net_usd, description: Credits less charges. Held amounts are left out.}
