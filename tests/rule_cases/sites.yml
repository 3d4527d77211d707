contract_dates:
  given:
    raw.contracts: [{location_id: L, start_date: 2025-06-01, end_date: 2025-06-01}]
  breaks:
    raw.contracts: {end_date: 2025-05-31}

revenue_share_range:
  given:
    raw.contracts: [{location_id: L, revenue_share: 0}, {location_id: M, revenue_share: 1}]
  breaks:
    raw.contracts: {revenue_share: 1.01}

penalty_share_range:
  given:
    raw.contracts: [{location_id: L}, {location_id: M, penalty_share: 0}]
  breaks:
    raw.contracts: {penalty_share: -0.01}

site_amounts_do_not_add_up:
  given:
    marts.amounts:
      - {subject: held, amount_usd: null}
      - {subject: R, amount_usd: 10}
    marts.site_amounts:
      - {subject: held, amount_usd: null}
      - {subject: R, amount_usd: 6.67}
      - {subject: R, amount_usd: 3.33}
  breaks:
    marts.site_amounts: {amount_usd: 3.34}

contracts_overlap:
  given:
    intermediate.int_contract_spans: [{location_id: L, contract_count: 1}]
  breaks:
    intermediate.int_contract_spans: {contract_count: 2}

contract_location_unknown:
  given:
    staging.stg_locations: [{location_id: L}]
    intermediate.int_contract_spans: [{location_id: L, contract_count: 1}]
  breaks:
    intermediate.int_contract_spans: {location_id: M}

no_contract:
  given: &contracted
    staging.stg_locations: [{location_id: L}]
    staging.stg_contracts: [{location_id: L}]
    marts.site_amounts: [{location_id: L, operating_date: 2025-07-01, customer_status: ok}]
  breaks:
    marts.site_amounts: {customer_status: no_contract}

site_share_unknown:
  given: *contracted
  breaks:
    marts.site_amounts: {customer_status: site_share_unknown}

customer_statements_drifted:
  given:
    marts.statements: [{month: 2025-07-01, version: 1}]
    intermediate.int_customer_differences:
      - {month: 2025-07-01, customer: Acme, change_usd: 0.01, is_closing: true}
  breaks:
    intermediate.int_customer_differences: {is_closing: false}
