generating_unit_fuel:
  given: {raw.generator_fuels: [{unit_code: U1, fuel: nuclear}]}
  breaks: {raw.generator_fuels: {fuel: gass}}

fuel_series:
  given: &quote
    raw.fuel_prices: [{series: coal_prb, kind: forward, date: 2025-07-01, price: 0.01}]
  breaks: {raw.fuel_prices: {series: coal}}
fuel_price_kind:
  given: *quote
  breaks: {raw.fuel_prices: {kind: future}}
fuel_price:
  given: *quote
  breaks: {raw.fuel_prices: {price: 0}}
fuel_forward_date:
  given: *quote
  breaks: {raw.fuel_prices: {date: 2025-07-02}}

generator_offers_conflicting_rows:
  given: &offer
    staging.stg_generator_offers: [{unit_code: U1, operating_date: 2024-07-01, offer_type: price, line: 2}]
  breaks: {staging.stg_generator_offers: {fault: conflict}}
generator_offer_type:
  given: *offer
  breaks: {staging.stg_generator_offers: {fault: type}}
generator_offer_mw_falls:
  given: *offer
  breaks: {staging.stg_generator_offers: {fault: mw}}
generator_offer_price_falls:
  given: *offer
  breaks: {staging.stg_generator_offers: {fault: prices}}

nbt_failed:
  given:
    intermediate.int_nbt_results:
      - {month: 2025-06-01, is_requested: false, reason: No offers.}
      - {month: 2025-07-01, is_requested: true, computed_usd_per_mwh: 0, reason: No offers.}
  breaks: {intermediate.int_nbt_results: {computed_usd_per_mwh: null}}
nbt_past_due:
  given:
    run.task_nbt: [{argument: "2025-07"}]
    marts.nbt_months:
      - {month: 2025-06-01, has_new_inputs: true, draft_usd_per_mwh: 30}
      - {month: 2025-07-01, due_date: 2025-06-15, has_new_inputs: false, computed_usd_per_mwh: 25, draft_usd_per_mwh: 30}
  breaks: {marts.nbt_months: {has_new_inputs: true}}
nbt_inputs_changed:
  given: &month
    run.as_of: [{as_of_date: 2025-06-15}]
    marts.nbt_months:
      - {month: 2025-08-01, due_date: 2025-06-16, status: provisional, reason: A day is missing.}
      - {month: 2025-07-01, due_date: 2025-06-15, status: final, version: 1, has_new_inputs: false}
  breaks: {marts.nbt_months: {has_new_inputs: true, draft_usd_per_mwh: 30}}
nbt_not_final:
  given: *month
  breaks: {marts.nbt_months: {status: provisional, reason: A day is missing.}}
