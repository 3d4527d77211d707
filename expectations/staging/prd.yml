- judges: staging.stg_prd_registrations
  feed: prd_registrations
  holds: prd_registration
  query: |
    select
        location_id as subject, concat_ws(' ', provider, location_id, start_date) as held_id,
        file, line, zone
    from staging.stg_prd_registrations
    where refused_by is null
  rules:
    - code: prd_location_unknown
      section: PRD whitepaper, 6.1(4), 7
      severity: error
      description: A PRD registration is of a listed location, and so has a pricing node.
      column: zone
      expect: to_not_be_null
      message: The locations feed does not list it. Add it there, with its zone and pricing node.

- judges: staging.stg_prd_registrations
  feed: prd_registrations
  holds: prd_registration
  query: |
    select
        own.location_id as subject, own.file, own.line, other.line as other_line,
        concat_ws(' ', own.provider, own.location_id, own.start_date) as held_id,
        greatest(own.start_date, other.start_date) as start_date,
        least(own.end_date, other.end_date) as end_date,
        other.location_id is null as is_only
    from staging.stg_prd_registrations as own
    left join staging.stg_prd_registrations as other
        on own.location_id = other.location_id and other.refused_by is null
        and (own.provider, own.start_date) <> (other.provider, other.start_date)
        and own.start_date <= other.end_date and other.start_date <= own.end_date
    where own.refused_by is null
  rules:
    - code: prd_registered_twice
      section: PRD whitepaper, 7
      severity: error
      description: A location has one PRD registration at a time.
      column: is_only
      message: Line {other_line} also registers it from {start_date} to {end_date}. End one of them.

# From 2022/2023 it is the other registration that is barred (Manual 18, 3A.5). The whitepaper bars both.
- judges: staging.stg_prd_registrations
  feed: prd_registrations
  holds: location
  query: |
    with years as (
        select distinct
            location_id, sites.file, sites.line, delivery_year,
            make_date(left(delivery_year, 4)::int, 6, 1) as start_date,
            make_date(right(delivery_year, 4)::int, 5, 31) as end_date
        from staging.stg_prd_registrations as sites
        join staging.stg_prd_positions as positions
            on sites.provider = positions.provider and sites.zone = positions.whole_zone
            and positions.zone in (sites.zone, sites.sub_zone)
            and sites.start_date <= positions.end_date and positions.start_date <= sites.end_date
        where sites.refused_by is null and positions.refused_by is null and nominal_mw > 0
    )
    select
        years.location_id as subject, years.file, years.line, years.start_date, years.end_date,
        delivery_year, registration_id as other,
        if(year(years.start_date) >= prd_assessed_first_year, 'registration', 'location') as holds,
        if(holds = 'location', years.location_id, registration_id) as held_id
    from years
    cross join seeds.capacity_limits
    left join intermediate.int_registration_terms as terms
        on years.location_id = terms.location_id and (has_capacity or family = 'economic')
        and years.start_date <= terms.end_date and terms.start_date <= years.end_date
    group by all
  rules:
    - code: prd_also_demand_response
      section: Manual 18, 3A.5; PRD whitepaper, 7
      severity: error
      description: Load committed as PRD is not also capacity or economic DR in that delivery year.
      column: other
      expect: to_be_null
      message: Registration {other} also has this location in {delivery_year}. Withdraw one of them.

- judges: staging.stg_prd_positions
  feed: prd_commitments
  holds: prd_commitment
  query: |
    select
        commitment_id as subject, file, line, positions.nominal_mw, status, accepted_mw,
        least(plans.nominal_mw, approved_mw) as limit_mw,
        if(status = 'valid', round(positions.nominal_mw - limit_mw, 6), null) as over_limit_mw,
        case when auction = 'third_ia' and over_limit_mw <= 0
            then round(positions.nominal_mw - accepted_mw, 3)
        end as over_accepted_mw
    from staging.stg_prd_positions as positions
    left join marts.prd_plans as plans using (provider, zone, delivery_year, auction)
    where kind = 'commitment' and refused_by is null
  rules:
    - code: prd_plan_refused
      section: PRD whitepaper, 4, 6.1
      severity: error
      description: A commitment's plan, where one is on file, breaks no rule.
      column: status
      expect: to_be_in_set
      arguments: {value_set: [valid]}
      message: Its plan was refused by {status}.
    - code: prd_over_approved
      section: PRD whitepaper, 4, 6.1
      severity: error
      description: A commitment is within its plan's nominal value, and within what PJM approved.
      column: over_limit_mw
      expect: to_be_between
      arguments: {max_value: 0}
      message: It is for {nominal_mw} MW, and its plan supports {limit_mw} MW.
    - code: prd_over_forecast_rise
      section: PRD whitepaper, 4
      severity: error
      description: Third-auction PRD fills only the rise in its LDA's forecast, lowest price first.
      column: over_accepted_mw
      expect: to_be_between
      arguments: {max_value: 0}
      message: It is for {nominal_mw} MW, and the rise in the forecast leaves it {accepted_mw} MW.

- judges: marts.prd_plans
  feed: prd_plans
  query: |
    select
        concat_ws(' ', provider, zone, delivery_year, auction) as subject,
        decided_on - submitted_on as day_count
    from marts.prd_plans
  rules:
    - code: prd_answer_late
      section: PRD whitepaper, 6.1
      severity: warning
      description: PJM answers a plan in ten days.
      column: day_count
      expect: to_be_between
      arguments: {max_value: 10}
      message: PJM answered after {day_count} days.
