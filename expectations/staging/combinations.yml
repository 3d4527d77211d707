# The manual's table is exactly the sets in which every pair is permitted, so pairs are judged, and
# only the two registrations of a bad pair are held. One provider may take the place of several.
- judges: intermediate.int_registration_terms
  feed: registrations
  holds: registration
  query: |
    with permitted as (
        select
            one.program as role, other.program as other_role,
            bool_or(one.provider_number <> other.provider_number) as may_differ
        from seeds.program_combinations as one
        join seeds.program_combinations as other
            on one.scenario = other.scenario and one.program <> other.program
        group by all
    ),
    terms as (
        select *, replace(program, 'pre_emergency', 'emergency') as role
        from intermediate.int_registration_terms where stands_from <= stands_until
    ),
    pairs as (
        select
            one.registration_id as subject, one.file, one.line, one.location_id, one.program,
            other.registration_id as other_id, other.program as other_program,
            other.provider as other_provider, one.status = 'confirmed' as is_confirmed,
            greatest(one.stands_from, other.stands_from) as start_date,
            least(one.stands_until, other.stands_until) as end_date,
            [one.role, other.role] as roles, one.provider <> other.provider as do_providers_differ,
            case
                when other.role is null then 'none'
                when one.family = 'economic' and other.family = 'economic' then case
                    when len(list_filter(roles, lambda r: r = 'economic_regulation_only')) <> 1
                        then 'second_economic'
                    when coalesce(
                        if(one.role = 'economic_regulation_only', other, one).ancillary_services,
                        'none'
                    ) <> 'none' then 'ancillary'
                    when permitted.role is null then 'not_energy_only'
                    else 'none'
                end
                when may_differ or (permitted.role is not null and not do_providers_differ) then 'none'
                when do_providers_differ and 'emergency_full' in roles then 'full'
                when do_providers_differ and 'emergency_capacity_only' in roles then 'capacity_only'
                else 'table'
            end as conflict
        from terms as one
        left join terms as other
            on one.location_id = other.location_id and one.registration_id <> other.registration_id
            and one.stands_from <= other.stands_until and one.stands_until >= other.stands_from
            and other.status = 'confirmed'
        left join permitted on one.role = permitted.role and other.role = permitted.other_role
    )
    select
        * exclude (roles),
        format(
            'From {} to {}, location {} is also on {} ({}, {}).',
            start_date, end_date, location_id, other_id, other_program, other_provider
        ) as clash,
        case when is_confirmed then conflict end as confirmed_conflict,
        case when not is_confirmed then conflict end as pending_conflict
    from pairs
  rules:
    - code: second_economic_registration
      section: Tariff 1.5A.10(vii), 1.5A.3.02
      severity: error
      description: A location has one economic registration at a time, beside a regulation-only one.
      <<: &conflict {column: confirmed_conflict, expect: to_not_be_in_set}
      arguments: {value_set: [second_economic]}
      message: "{clash} End one of the two."
    - code: regulation_only_needs_energy_only
      section: Manual 11, 10.2.2; tariff 1.5A.3.02
      severity: error
      description: Beside a regulation-only registration, the economic one is for energy only.
      <<: *conflict
      arguments: {value_set: [not_energy_only]}
      message: "{clash} Make the economic one economic_energy_only."
    - code: regulation_only_beside_ancillary
      section: Manual 11, 10.2.2
      severity: error
      description: >
        A location has no regulation-only registration while its economic one is certified for an
        ancillary service.
      <<: *conflict
      arguments: {value_set: [ancillary]}
      message: "{clash} End the regulation-only one, or the other's ancillary services."
    - code: full_shared_between_providers
      section: Manual 11, 10.2.1
      severity: error
      description: With Full at one provider, any other has regulation-only and nothing else.
      <<: *conflict
      arguments: {value_set: [full]}
      message: "{clash} Move both to one provider, end one, or change Full to Capacity Only."
    - code: capacity_only_shared_between_providers
      section: Manual 11, 10.2.1
      severity: error
      description: With Capacity Only at one provider, no other has the location's capacity too.
      <<: *conflict
      arguments: {value_set: [capacity_only]}
      message: "{clash} End one of the two."
    - code: registration_combination
      section: Manual 11, 10.2.1
      severity: error
      description: >
        A location's concurrent registrations fit the manual's table. So three providers have
        Capacity Only, regulation-only and energy, one each.
      <<: *conflict
      arguments: {value_set: [table]}
      message: "{clash} The table does not allow that beside {program}. End or change one of them."
    - code: pending_registration_conflicts
      section: Manual 11, 10.2.1
      severity: warning
      description: A pending registration would fit beside the location's confirmed ones.
      column: pending_conflict
      expect: to_be_in_set
      arguments: {value_set: [none]}
      message: "{clash} Expect PJM to deny this one, unless the other ends or a switch is filed."

- judges: intermediate.int_registration_terms
  feed: registrations
  holds: registration
  query: |
    with terms as (
        select
            *,
            min(start_date) over (partition by location_id, family = 'economic') as side_start_date
        from intermediate.int_registration_terms
    ),
    years as (
        select
            *, greatest(stands_from, first_day) as since,
            least(stands_until, (first_day + interval 1 year)::date - 1) as until
        from (
            select *, make_date(unnest(range(
                year(year_start), least(year(stands_until), year(year_start) + 60) + 1
            )), 6, 1) as first_day
            from terms where has_capacity and status = 'confirmed' and stands_from <= stands_until
        )
        where since <= until
    )
    select
        registration_id as subject, file, line, location_id, taken_from, start_date,
        least(end_date, (year_start + interval 1 year)::date - 1) as end_date,
        taken_from is null as is_no_takeover
    from terms where has_capacity
    union all by name
    select
        one.registration_id as subject, one.file, one.line, one.location_id,
        one.since as start_date, one.until as end_date, min(other.registration_id) as other_id,
        other_id is null as has_one_status
    from years as one
    left join years as other
        on one.location_id = other.location_id and one.first_day = other.first_day
        and one.family <> other.family and other.since <= one.since
    group by one.registration_id, one.file, one.line, one.location_id, one.since, one.until
    union all by name
    select
        joined.registration_id as subject, joined.file, joined.line, joined.location_id,
        joined.start_date, joined.end_date, left_behind.registration_id as other_id,
        left_behind.end_date - left_behind.side_start_date + 1 as days_stayed, days_before_move
    from terms as joined
    cross join seeds.registration_limits
    join terms as left_behind
        on joined.location_id = left_behind.location_id
        and (joined.family = 'economic') <> (left_behind.family = 'economic')
        and joined.start_date - left_behind.end_date between 1 and days_before_move
  rules:
    - code: full_taken_over
      section: Manual 11, 10.2.2
      severity: error
      description: No new provider takes over a Full registration once its delivery year has begun.
      column: is_no_takeover
      message: >
        Another provider has had location {location_id} on Full registration {taken_from} this
        delivery year. Start this one after {end_date}.
    - code: emergency_and_pre_emergency
      section: Manual 11, 10.2.1
      severity: error
      waivable: true
      description: A location's capacity is emergency or pre-emergency for a delivery year, not both.
      column: has_one_status
      message: >
        Location {location_id} is of the other kind on {other_id} in the same delivery year. Keep to
        one kind until 1 June.
    - code: program_move_too_soon
      section: Tariff 1.5A.3(2)
      severity: warning
      description: A move between economic and emergency follows 15 days in the present program.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: days_stayed, column_B: days_before_move, or_equal: true}
      message: >
        Location {location_id} left {other_id} after {days_stayed} days. Wait until it has had
        {days_before_move}.
