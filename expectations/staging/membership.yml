- judges: staging.stg_providers
  feed: providers
  holds: provider
  query: |
    with named as (
        select provider from staging.stg_providers
        union select provider from staging.stg_registrations where provider is not null
    )
    select provider as subject, file, line, membership, starts_on as start_date, ends_on as end_date
    from named left join staging.stg_providers using (provider)
  rules:
    - code: provider_not_member
      section: Tariff 1.5A.1, 8.2; PRD whitepaper, 1
      severity: error
      description: A provider is a full or a special member of PJM.
      column: membership
      expect: to_be_in_set
      arguments: {value_set: [full, special]}
      message: membership is {membership}. To take part, it must be one of {allowed}.

- judges: intermediate.int_registration_spans
  feed: registrations
  holds: registration
  query: |
    select
        registration_id as subject, spans.file, spans.line, spans.provider, program,
        greatest(spans.start_date, starts_on) as start_date, least(spans.end_date, ends_on) as end_date,
        membership <> 'special' or not (has_capacity or program = 'economic_regulation_only')
            as is_open_to_provider
    from intermediate.int_registration_spans as spans
    left join staging.stg_providers as providers
        on spans.provider = providers.provider
        and coalesce(starts_on <= spans.end_date, true) and coalesce(ends_on >= spans.start_date, true)
    where status in ('confirmed', 'pending')
  rules:
    - code: special_member_program
      section: Tariff 1.5A.2, 8.2
      severity: error
      description: A special member sells only economic energy and Emergency Energy Only.
      column: is_open_to_provider
      message: "{provider} is a special member, which cannot offer {program}. Become a full member."

- judges: intermediate.int_dispatch_members
  feed: dispatch
  holds: resource
  by_day: operating_date
  query: |
    with cleared as (
        select distinct resource_id, operating_date
        from intermediate.int_dispatch_hours where market = 'da'
    ),
    homes as (
        select
            subject_id,
            case when bool_or(is_lse_expected) then count(distinct lse) = 1 and count(lse) = count(*) end
                as has_one_lse
        from intermediate.int_registration_locations
        where subject_id in (
            select subject_id from intermediate.int_registration_spans where is_residential
        )
        group by subject_id
    )
    select
        resource_id || ' on ' || operating_date as subject, resource_id as held_id, operating_date,
        operating_date as start_date, operating_date as end_date,
        any_value(members.file) as file, any_value(members.line) as line,
        count_if(membership = 'special')::int as special_members,
        bool_and(has_one_lse) as has_one_lse
    from cleared
    join intermediate.int_dispatch_members as members using (resource_id, operating_date)
    left join staging.stg_providers as providers
        on members.provider = providers.provider
        and operating_date between coalesce(starts_on, operating_date) and coalesce(ends_on, operating_date)
    left join homes using (subject_id)
    group by resource_id, operating_date
  rules:
    - code: special_member_day_ahead
      section: Tariff 1.5A.2
      severity: error
      description: A special member trades in real time only.
      column: special_members
      expect: to_be_between
      arguments: {max_value: 0}
      message: Its provider is a special member. Cancel the day-ahead award, or correct membership.
    - code: residential_day_ahead_lse
      section: Tariff 1.5A.3(1), 1.5A.10(ii); Manual 11, 10.2.2
      severity: error
      description: A residential registration that clears day-ahead names one LSE for all its homes.
      column: has_one_lse
      message: Its homes do not all name the same lse. Split it by LSE, or keep it to real time.
