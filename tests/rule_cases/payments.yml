payment_customer_unknown:
  given:
    staging.stg_payments:
      - &paid {customer: Acme, paid_on: 2025-08-20, amount_usd: 10, is_dropped: false, is_known_customer: true}
  breaks:
    staging.stg_payments: {is_known_customer: false}

payment_repeated:
  given:
    staging.stg_payments: [{<<: *paid, reference: A}, {<<: *paid, reference: B}]
  breaks:
    staging.stg_payments: {reference: null}

payment_dropped:
  given:
    staging.stg_payments: [*paid]
  breaks:
    staging.stg_payments: {is_dropped: true}

payment_too_large:
  given:
    staging.stg_payments: [{<<: *paid, amount_usd: -99999999.99}]
  breaks:
    staging.stg_payments: {amount_usd: -100000000}

payment_after_as_of:
  given:
    run.as_of: [{as_of_date: 2025-08-20}]
    staging.stg_payments: [*paid]
  breaks:
    staging.stg_payments: {paid_on: 2025-08-21}
