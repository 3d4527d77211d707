# An error or a doubt in an offer holds its make-whole, and none of the day's other amounts.
- judges: staging.stg_dr_offers
  feed: dr_offers
  holds: offer
  query: |
    with offers as (
        select
            resource_id, operating_date, arg_min(file, line) as file, min(line) as line,
            count(*) as step_count, round(min(upper_mw - lower_mw), 8) as smallest_step_mw,
            greatest(
                count(distinct shutdown_cost_usd), count(distinct market), count(distinct zone),
                count(distinct pnode_id), count(distinct minimum_down_hours)
            ) as variant_count,
            max(shutdown_cost_usd) as stated_cost, min(market) as market, min(zone) as zone,
            min(pnode_id) as pnode_id, max(submitted_at_utc) as submitted_at_utc
        from staging.stg_dr_offers
        group by resource_id, operating_date
        having count(refused_by) = 0
    ),
    resources as (
        select unnest(list_distinct([registration_id, dispatch_group])) as resource_id, *
        from intermediate.int_registration_spans
    ),
    answered as (
        select
            offers.resource_id, offers.operating_date,
            bool_and(resources.sells_economic_energy) as sells_energy,
            bool_and(
                coalesce(resources.dispatch_group, offers.resource_id) = offers.resource_id
                or alone.barred_from_group is not null
            ) as is_offered_once,
            bool_and(least(offers.zone = resources.zone, offers.pnode_id = resources.pnode_id))
                as is_in_place
        from offers
        join resources
            on offers.resource_id = resources.resource_id
            and offers.operating_date between resources.start_date and resources.end_date
        left join intermediate.int_dispatch_members as alone
            on offers.resource_id = alone.registration_id
            and offers.operating_date = alone.operating_date
        group by all
    )
    select
        resource_id || ' on ' || operating_date as subject, resource_id as held_id,
        operating_date as start_date, operating_date as end_date, file, line,
        answered.resource_id is not null as is_known, sells_energy, is_offered_once, is_in_place,
        variant_count, step_count, most_offer_steps,
        smallest_step_mw, least_step_mw,
        stated_cost as cost, first_value(stated_cost) over half_year as first_cost,
        timezone('America/New_York', timezone('UTC', submitted_at_utc)) as submitted_at,
        case when has_cleared then
            operating_date - 1 + to_seconds(3600 * day_ahead_closing_hour)
        end as closes_at
    from offers
    left join answered using (resource_id, operating_date)
    left join (
        select distinct resource_id, operating_date, true as has_cleared
        from intermediate.int_dispatch_hours where market = 'da'
    ) using (resource_id, operating_date)
    cross join seeds.energy_terms
    cross join run.settings
    -- Half-years start in April and October.
    window half_year as (
        partition by resource_id, (12 * year(operating_date) + month(operating_date) - 4) // 6
        order by operating_date
    )
  rules:
    - code: offer_resource_unknown
      section: Manual 11, 10.2.2 and 10.3
      severity: error
      description: An offer names a registration in force, or a group with at least one member.
      column: is_known
      message: No registration, and no group with a member, has this id that day. Check resource_id.
    - code: offer_program
      section: Manual 11, 10.2.1; tariff 1.5A.3.02
      severity: error
      description: Only economic registrations that sell energy offer it.
      column: sells_energy
      message: Its program sells no economic energy. Correct the program, or retract the offer.
    - code: group_member_offered_alone
      section: Manual 11, 10.2.2
      severity: error
      description: A member of a dispatch group makes no offer of its own.
      column: is_offered_once
      message: It is in a dispatch group that day. Offer the group, or end its membership.
    - code: offer_pricing_point
      section: Manual 11, 10.3
      severity: error
      description: An offer names its resource's zone and pricing point.
      column: is_in_place
      message: Its zone or pnode_id is not that of the resource's locations. Correct one of them.
    - code: offer_steps_disagree
      section: Manual 11, 10.3
      severity: error
      description: An offer has one shutdown cost, market, down time, zone and pricing point.
      column: variant_count
      expect: to_be_between
      arguments: {max_value: 1}
      message: Its rows differ in more than mw and price. Make the other columns agree.
    - code: offer_step_count
      section: Manual 11, 10.3
      severity: error
      description: An offer has at most ten steps.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: most_offer_steps, column_B: step_count, or_equal: true}
      message: It has {step_count} steps. Give at most {most_offer_steps}.
    - code: offer_step_size
      section: Manual 11, 10.3
      severity: error
      description: Each step of an offer adds at least 0.1 MW.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: smallest_step_mw, column_B: least_step_mw, or_equal: true}
      message: A step adds {smallest_step_mw} MW. Each must add at least {least_step_mw}.
    - code: shutdown_cost_changed
      section: Manual 11, 10.3
      severity: doubt
      description: Shutdown cost changes only on 1 April and 1 October, so it is no lower than in the first offer since.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: cost, column_B: first_cost, or_equal: true}
      message: Its shutdown cost is ${cost}, but the half-year began at ${first_cost}. Correct one of them.
    - code: shutdown_cost_raised
      section: Manual 11, 10.3
      severity: error
      description: Shutdown cost is no higher than in the half-year's first offer.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: first_cost, column_B: cost, or_equal: true}
      message: >
        Its shutdown cost is ${cost}, but the half-year began at ${first_cost}, so its make-whole is
        held. Correct one of them.
    - code: offer_after_close
      section: Manual 11, 10.3
      severity: doubt
      description: An offer that cleared day-ahead was in by the market's close.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: closes_at, column_B: submitted_at, or_equal: true}
      message: >
        It was submitted after the day-ahead market closed, so it is not the offer that cleared. Give that
        one, or see day_ahead_closing_hour.

# A day-ahead award is paid on its MW, and a real-time dispatch only on what was delivered. So doubt
# about the MW of the first holds the day, and of the second just its make-whole and deviation charge.
- judges: intermediate.int_dispatch_hours
  feed: dispatch
  holds: resource
  query: |
    with offers as (
        select
            resource_id, operating_date, max(upper_mw) as offered_mw,
            min(market) as offered_in, max(minimum_down_hours) as minimum_down_hours
        from staging.stg_dr_offers
        group by resource_id, operating_date
        having count(refused_by) = 0 and count(distinct market) <= 1
    ),
    availability as (
        select resource_id, hour_start_utc, max(available_mw) as available_mw
        from raw.dr_availability group by all
    ),
    offering as (select resource_id from offers union select resource_id from availability),
    runs as (
        select
            *,
            epoch(hour_start_utc) / 3600
            - row_number() over (partition by resource_id order by hour_start_utc) as run
        from intermediate.int_dispatch_hours
        where resource_id in (from offering)
    ),
    hours as (
        select
            runs.*, offered_in, minimum_down_hours,
            count(*) over (partition by resource_id, run) as run_hours,
            -- Once a resource lists its hours, an hour that it leaves out is not offered.
            least(offered_mw, coalesce(
                available_mw, if(resource_id in (select resource_id from availability), 0, null)
            )) as most_mw
        from runs
        left join offers using (resource_id, operating_date)
        left join availability using (resource_id, hour_start_utc)
    )
    select
        resource_id || ' on ' || operating_date as subject, resource_id as held_id,
        operating_date as start_date, operating_date as end_date,
        arg_min(file, line) as file, min(line) as line, min(offered_in) as offered_in,
        count_if(offered_in not in ('both', market))::int as hours_outside_market,
        min(hour_ending) filter (dispatched_mw > most_mw) as hour_ending,
        count_if(dispatched_mw > most_mw)::int as hours_beyond_offer,
        max(dispatched_mw) filter (dispatched_mw > most_mw) as mw,
        min(most_mw) filter (dispatched_mw > most_mw) as offered_mw,
        case
            when hours_outside_market > 0 then null
            when bool_or(market = 'da' and dispatched_mw > most_mw or run_hours < minimum_down_hours) then 'award'
            else 'obligation'
        end as holds,
        max(minimum_down_hours) as down_hours,
        min(run_hours - minimum_down_hours) as least_spare_hours,
        1 as row_count
    from hours
    group by resource_id, operating_date
    union all by name
    select count(distinct (resource_id, operating_date)) as row_count
    from intermediate.int_dispatch_hours anti join offering using (resource_id)
    having count(*) > 0
  rules:
    - code: award_outside_market
      section: Manual 11, 10.3
      severity: error
      description: A resource is awarded only in the market that it offered in.
      column: hours_outside_market
      expect: to_be_between
      arguments: {max_value: 0}
      message: It was offered in {offered_in} only. Correct the market of the offer or the dispatch.
    - code: award_beyond_offer
      section: Manual 11, 10.3
      severity: doubt
      description: Awards fall in offered hours, and within the MW offered.
      column: hours_beyond_offer
      expect: to_be_between
      arguments: {max_value: 0}
      message: Hour ending {hour_ending} is dispatched beyond its offer, up to {mw} MW against {offered_mw}. Check both.
    - code: dispatch_under_down_time
      section: Manual 11, 10.3
      severity: doubt
      description: Each run of dispatched hours lasts the offer's minimum down time.
      column: least_spare_hours
      expect: to_be_between
      arguments: {min_value: 0}
      message: A run of its hours is shorter than the minimum down time of {down_hours} hours. Add any that are missing.
