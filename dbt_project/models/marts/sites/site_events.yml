models:
  - name: site_events
    description: >-
      One row for each location and event that called it, and for each location and economic day,
      on each registration: what was expected, what was delivered and what it earned. A provider's
      part that falls on no site, for MW that it sold and did not register, has no location.
      `amount_usd` adds up to the rows of `site_amounts` that name an event or a resource.
    data_tests:
      - unique_key:
          name: site_events_key
          arguments:
            columns: [event_id, operating_date, provider, zone, program, location_id, registration_id, resource_id]
            nullable: [event_id, operating_date, zone, location_id, registration_id, resource_id]
      - foreign_key:
          name: site_events_in_dim_registrations
          arguments: {columns: [registration_id], to: ref('dim_registrations')}
      - adds_up_to:
          name: site_events_add_up_to_site_amounts
          arguments:
            to: ref('site_amounts')
            rows: event_id is not null or resource_id is not null
            by: [event_id, provider, location_id]
            columns: [amount_usd, provider_usd]
    columns:
      - {name: kind, data_type: string, description: "`economic`, or the event's kind: `emergency`, `pre_emergency`, `test`, `max_emergency` or `prd_test`. `other` is a charge that names no listed event, as for a test that was never held."}
      - {name: event_id, data_type: string, description: "The event; null for an economic day. A PRD test is named by its start, in UTC. An event that is elected as a test has a second row, as that test, whose id ends in `as test`."}
      - {name: operating_date, data_type: date, description: "The operating day. An event that runs past midnight has its first."}
      - {name: provider, data_type: string, description: The provider.}
      - {name: zone, data_type: string, description: "The location's zone, or its sub-zone if the event names that. Join `dim_events` on `event_id` and `zone`."}
      - {name: program, data_type: string, description: "The registration's program, or `prd`. With no location, that of the amount."}
      - {name: location_id, data_type: string, description: "The location, or null for what falls on no site."}
      - {name: registration_id, data_type: string, description: The registration on which it took part. PRD has none.}
      - {name: resource_id, data_type: string, description: "On an economic day, the registration or dispatch group that was dispatched."}
      - {name: customer, data_type: string, description: "The customer that shares its amounts, or with none its customer that day. A year's test charge falls to the customer on the day of the test that stands. Null unless there is exactly one, under a sound contract."}
      - {name: status, data_type: string, description: "Why an amount or the delivery is held, if one is. Otherwise `not_assessed` if nothing was at stake, the status of its amounts, such as `estimated` or `confirmed`, or `no_amount`."}
      - {name: forfeit_reason, data_type: string, description: "Why its energy settlement was forfeited, if it was. The bill then counts no energy, whatever it shed."}
      - {name: is_assessed, data_type: boolean, description: "Falling short here can cost money. False for voluntary energy, an event with no Performance Assessment Interval and a call outside the product's hours; null while that is not known."}
      - {name: hour_count, data_type: double, description: "The hours that the kW are a mean over: those dispatched, or those assessed."}
      - {name: target_load_kw, data_type: double, description: "The metered load to stay at or under, as a mean, in kW: the firm service level, the comparison load less the guaranteed drop, or the baseline less its part of the dispatch. It needs no reading of the event."}
      - {name: target_status, data_type: string, description: "`final`; `adjustment_to_come` while the day's own load or weather can still move it; `no_target` where load is not what is asked for, as of a generator or of voluntary energy; or `unknown`."}
      - {name: load_kw, data_type: double, description: "The mean metered load, in kW, to set against the target. It is there even if the settlement was forfeited."}
      - {name: nominated_kw, data_type: double, description: "Its nominated value in that season, or PRD's nominal value, in kW. More than `expected_kw` where the provider sold less than it registered."}
      - {name: expected_kw, data_type: double, description: "Its part of what the bill expects, as a mean, in kW with losses: of the commitment, or of the dispatch. Null for voluntary energy."}
      - {name: delivered_kw, data_type: double, description: "The reduction that the bill counts, as a mean, in kW with losses. Capacity and PRD measure down from the peak load contribution, and energy from the baseline. 0 if forfeited; null if held."}
      - {name: under_delivery_kw, data_type: double, description: "`expected_kw` less `delivered_kw`: positive if it fell short, negative if it did more. A provider's shortfall is what remains after netting these."}
      - {name: delivered_mwh, data_type: double, description: "The energy that is settled, in MWh with losses, measured from the baseline. Null if held, or where no energy is settled: in a test, for Capacity Only and for PRD."}
      - {name: amount_usd, data_type: "decimal(18, 2)", description: "The total of its amounts that are not held, in dollars: credits positive, charges negative. Null if any is held and the rest come to nothing. Daily capacity and PRD credits belong to no event."}
      - {name: customer_usd, data_type: "decimal(18, 2)", description: "The customers' part of that, in dollars, as in `site_amounts`."}
      - {name: provider_usd, data_type: "decimal(18, 2)", description: "What the provider keeps of that, in dollars, as in `site_amounts`."}
      - {name: held_count, data_type: bigint, description: "How many of its amounts are held, and so are not in `amount_usd`."}
