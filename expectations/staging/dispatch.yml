- judges: intermediate.int_dispatch_members
  feed: dispatch
  holds: resource
  by_day: operating_date
  query: |
    select
        resource_id || ' on ' || operating_date as subject, resource_id as held_id, operating_date,
        operating_date as start_date, operating_date as end_date,
        any_value(file) as file, any_value(line) as line,
        bool_and(subject_id is not null and registration_status = 'confirmed') as is_in_force,
        bool_and(sells_economic_energy) filter (refused_by is null) as sells_energy,
        bool_and(coalesce(dispatch_group, resource_id) = resource_id) as is_offered_once,
        not (
            bool_or(registration_id = resource_id and dispatch_group is distinct from resource_id)
            and bool_or(registration_id <> resource_id)
        ) as is_one_thing,
        any_value(barred_from_group) as barred_from_group,
        bool_and(ancillary_services is null) filter (registration_id <> resource_id)
            as sells_energy_only,
        count(distinct (provider, zone, pnode_id)) filter (pnode_id is not null) as market_positions
    from intermediate.int_dispatch_members
    group by resource_id, operating_date
  rules:
    - code: registration_not_in_force
      section: Manual 11, 10.2.2; tariff 1.5A.3
      severity: error
      description: A dispatched resource has only confirmed registrations, in force on the day.
      column: is_in_force
      message: >
        No registration or dispatch group with this id is confirmed and in force that day.
        Check resource_id, and the registration's dates and status.
    - code: resource_id_ambiguous
      section: Manual 11, 10.2.2
      severity: error
      description: A dispatched id is a registration's or a dispatch group's, not both.
      column: is_one_thing
      message: A registration has this id, and so does a group that it is not in. Rename the group.
    - code: program_not_economic
      section: Manual 11, 10.2.1 and 10.2.2; tariff 1.5A.3.02
      severity: error
      description: Only economic registrations that sell energy are dispatched for it.
      column: sells_energy
      message: Its program sells no economic energy. Correct the program, or cancel the dispatch.
    - code: group_member_dispatched_alone
      section: Manual 11, 10.2.2
      severity: error
      description: A member of a dispatch group is not also dispatched by itself.
      column: is_offered_once
      message: It is in a dispatch group that day. Dispatch the group, or end its membership.
    - code: group_members_differ
      section: Manual 11, 10.2.2
      severity: error
      description: A dispatch group's members share a provider, a zone and a pricing point.
      column: market_positions
      expect: to_be_between
      arguments: {max_value: 1}
      message: Its members differ in provider, zone or pricing point. Split the group.
    - code: group_member_sells_ancillary
      section: Manual 11, 10.2.2
      severity: error
      waivable: true
      description: A registration that sells an ancillary service joins a group only with approval.
      column: sells_energy_only
      message: A member is certified for an ancillary service. Take it out of the group.
    - code: group_joined_on_cleared_day
      section: Manual 11, 10.2.2
      severity: warning
      description: A registration does not join a group on a day for which it cleared by itself.
      column: barred_from_group
      expect: to_be_null
      message: >
        It cleared day-ahead by itself, so that day it settles alone and {barred_from_group} settles
        without it. Start its membership a day later.

- judges: intermediate.int_dispatch_hours
  feed: dispatch
  holds: resource
  query: |
    select
        resource_id || ' on ' || operating_date as subject, resource_id as held_id,
        operating_date as start_date, operating_date as end_date, file, line, hour_ending,
        market_count, 1 as row_count
    from intermediate.int_dispatch_hours where market_count <> 1
    union all by name
    select market_count, count(*) as row_count
    from intermediate.int_dispatch_hours where market_count = 1 group by all
  rules:
    - code: dispatch_in_both_markets
      section: Manual 11, 10.3
      severity: error
      description: An hour that cleared day-ahead has no real-time dispatch.
      column: market_count
      expect: to_be_between
      arguments: {max_value: 1}
      message: Hour ending {hour_ending} is in both markets. Cancel one with a row of 0 mw.

- judges: intermediate.int_dispatch_locations
  feed: dispatch
  holds: resource
  by_day: operating_date
  query: |
    with days as (
        select
            resource_id, operating_date, location_id,
            count(*) over (partition by location_id, operating_date) > 1 as is_shared
        from intermediate.int_dispatch_locations
        join intermediate.int_dispatch_members using (resource_id, operating_date, registration_id)
        where coalesce(dispatch_group, resource_id) = resource_id
    ),
    called as (
        select
            resource_id, operating_date, location_id, hours.file, hours.line,
            count(*) over (partition by location_id, hour_start_utc) as dispatch_count
        from days
        join intermediate.int_dispatch_hours as hours using (resource_id, operating_date)
        where is_shared
    )
    select
        resource_id || ' on ' || operating_date as subject, resource_id as held_id, operating_date,
        operating_date as start_date, operating_date as end_date,
        arg_min(file, line) as file, min(line) as line,
        min(location_id) filter (dispatch_count > 1) as location_id,
        max(dispatch_count) as dispatch_count, 1 as row_count
    from called
    group by resource_id, operating_date
    union all by name
    select operating_date, 1 as dispatch_count, count(*) as row_count
    from (select operating_date from days group by resource_id, operating_date having not bool_or(is_shared))
    group by operating_date
  rules:
    - code: location_dispatched_twice
      section: Manual 11, 10.2.2
      severity: error
      description: A location answers one economic dispatch in an hour.
      column: dispatch_count
      expect: to_be_between
      arguments: {max_value: 1}
      message: "{location_id} is dispatched under two registrations in one hour. End one of them."
