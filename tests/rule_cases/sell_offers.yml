sell_offer_auction:
  given: &raw_plan
    raw.sell_offer_plans:
      - {provider: P, auction: frr, auction_date: 2026-05-11, contact: C, existing_mw: 0.1,
         planned_mw: 0.2, total_mw: 0.3}
  breaks: {raw.sell_offer_plans: {auction: base}}
sell_offer_incomplete:
  given: *raw_plan
  breaks: {raw.sell_offer_plans: {contact: null}}
sell_offer_total:
  given: *raw_plan
  breaks: {raw.sell_offer_plans: {total_mw: 0.31}}
sell_offer_site_incomplete:
  given: {raw.sell_offer_sites: [{site_id: S, kind: existing, nominated_kw: 1}]}
  breaks: {raw.sell_offer_sites: {kind: planned}}
sell_offer_segment_incomplete:
  given: &segment
    raw.sell_offer_segments:
      - {segment: medium_industrial, customers: 1, mean_plc_kw: 3000, mean_nominated_kw: 3000}
  breaks: {raw.sell_offer_segments: {customers: null}}
industrial_segment_size:
  given: *segment
  breaks: {raw.sell_offer_segments: {segment: small_industrial}}

sell_offer_late:
  given: &plan
    raw.sell_offer_schedules:
      - {provider: P, delivery_year: 2027/2028, auction: bra, zone: DOM, date: 2026-06-01,
         customers: 1, nominated_mw: 1}
      - {provider: P, delivery_year: 2027/2028, auction: bra, zone: DOM, date: 2027-06-01,
         customers: 2, nominated_mw: 2}
    intermediate.int_sell_offer_plans:
      - {plan: N, provider: P, delivery_year: 2027/2028, start_year: 2027, auction: bra, zone: DOM,
         auction_date: 2026-05-11, plan_due_date: 2026-04-20, submitted_on: 2026-04-20,
         planned_mw: 2, total_mw: 3,
         detailed_mw: 2, approved_mw: 2.5, offered_mw: 2.5, credit_posted_on: 2026-05-10,
         credit_requested_on: 2026-04-27, credit_request_due_date: 2026-04-27,
         is_posted_as_flagged: true, is_over_limit: true, flags_posted_on: 2025-12-01,
         flags_due_date: 2025-12-01}
  breaks: {intermediate.int_sell_offer_plans: {submitted_on: 2026-04-21}}
sell_offer_exceeded:
  given: *plan
  breaks: {intermediate.int_sell_offer_plans: {offered_mw: 2.6}}
sell_offer_details_differ:
  given: *plan
  breaks: {intermediate.int_sell_offer_plans: {detailed_mw: 1.99}}
sell_offer_credit:
  given: *plan
  breaks: {intermediate.int_sell_offer_plans: {credit_posted_on: 2026-05-11}}
sell_offer_credit_request:
  given: *plan
  breaks: {intermediate.int_sell_offer_plans: {credit_requested_on: 2026-04-28}}
sell_offer_flag_differs:
  given: *plan
  breaks: {intermediate.int_sell_offer_plans: {is_over_limit: false}}
sell_offer_flags_late:
  given: *plan
  breaks: {intermediate.int_sell_offer_plans: {flags_posted_on: 2025-12-02}}
sell_offer_schedule:
  given: *plan
  breaks: {raw.sell_offer_schedules: {date: 2027-05-31}}

existing_mw_untraced:
  given: &megawatts
    raw.dr_modifications: [{provider: P, zone: DOM, start_date: 2027-06-01}]
    intermediate.int_sell_offer_plans:
      - {plan: N, provider: P, zone: DOM, start_year: 2027, planned_mw: 1, untraced_mw: 0, unnamed_mw: 0}
  breaks: {intermediate.int_sell_offer_plans: {untraced_mw: 0.001}}
site_detail_missing:
  given: *megawatts
  breaks: {intermediate.int_sell_offer_plans: {unnamed_mw: 0.001}}
modification_missing:
  given: *megawatts
  breaks: {raw.dr_modifications: {start_date: 2027-05-31}}

sell_offer_site_without_plan:
  given: &site
    marts.sell_offer_sites: [{site_id: S, auction: frr, status: ok}]
  breaks: {marts.sell_offer_sites: {status: no_plan}}
site_claimed_twice:
  given: *site
  breaks: {marts.sell_offer_sites: {auction: bra, status: backs_another}}
site_backs_several:
  given: *site
  breaks: {marts.sell_offer_sites: {status: backs_several}}
frr_site_backs_another:
  given: *site
  breaks: {marts.sell_offer_sites: {status: backs_another}}
