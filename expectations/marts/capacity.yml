- judges: marts.compliance_hours
  feed: meter
  query: |
    with hours as (
        select
            hours.*, case when assessment = 'assessed' then hours.status end as blocked_by,
            loads.may_use_minutes, loads.is_exporting
        from marts.compliance_hours as hours
        left join intermediate.int_capacity_loads as loads
            on hours.event_id = loads.reference and hours.kind = loads.kind
            and hours.registration_id = loads.registration_id
            and hours.location_id = loads.location_id and hours.hour_start_utc = loads.hour_start_utc
    )
    select
        concat(registration_id, ' at ', location_id, ' in ', event_id) as subject,
        min(delivery_year) as delivery_year, min(nullif(blocked_by, 'ok')) as reason,
        count_if(blocked_by = 'missing_meter_data')::int as hours_without_readings,
        count_if(blocked_by = 'missing_signal')::int as hours_without_signal,
        count_if(blocked_by not in ('ok', 'missing_meter_data', 'missing_signal'))::int
            as unmeasured_hours,
        count_if(assessment = 'missing_nomination')::int as hours_without_nomination,
        count_if(assessment in ('outside_availability', 'beyond_call_limit', 'beyond_duration'))::int
            as unavailable_hours,
        string_agg(distinct assessment, ', ' order by assessment) as assessments,
        bool_and(uses_one_minute_data) filter (may_use_minutes) as has_minutes,
        count_if(is_exporting)::int as exporting_hours,
        bool_and(coalesce(delivered_kw, 0) = 0 or status = 'ok') as rests_on_data
    from hours
    group by event_id, registration_id, location_id
  rules:
    - code: compliance_meter_data
      section: Tariff DD-1 K
      severity: warning
      description: An assessed hour has its load, and a guaranteed drop every reading it needs.
      column: hours_without_readings
      expect: to_be_between
      arguments: {max_value: 0}
      message: >
        Readings are missing. What they could change is held until they are due, and after that those
        hours deliver nothing. Add them to the meter feed.
    - code: compliance_signal
      section: Tariff DD-1 K
      severity: warning
      description: Direct load control reports when its signal was on.
      column: hours_without_signal
      expect: to_be_between
      arguments: {max_value: 0}
      message: >
        No signal is on record. What it could change is held until it is due, and after that it delivers
        nothing. Add it to the dlc_signals feed.
    - code: compliance_not_measured
      section: Tariff 8.9, DD-1 K
      severity: warning
      description: An assessed hour has its peak and comparison load, and no error holds it.
      column: unmeasured_hours
      expect: to_be_between
      arguments: {max_value: 0}
      message: What it delivered is not known, because of {reason}. Supply or correct that.
    - code: missing_nomination
      section: Manual 18, 4.3.5
      severity: warning
      description: A dispatched Full or Capacity Only location has a nomination.
      column: hours_without_nomination
      expect: to_be_between
      arguments: {max_value: 0}
      message: Its compliance is not known. Add it to the nominations feed for {delivery_year}.
    - code: called_beyond_availability
      section: Manual 18, 4.3.1
      severity: warning
      description: A call is within the product's months, days, hours, number of calls and length.
      column: unavailable_hours
      expect: to_be_between
      arguments: {max_value: 0}
      message: Some hours are left out of its compliance ({assessments}). Check the event's times.
    - code: one_minute_data_incomplete
      section: Tariff DD-1 K
      severity: warning
      description: Approved one-minute data covers every location of the registration.
      column: has_minutes
      message: A partial hour lacks one-minute readings at some location, so its whole load is used.
    - code: load_below_zero
      section: Tariff DD-1 K
      severity: warning
      description: Load does not go below zero in an event.
      column: exporting_hours
      expect: to_be_between
      arguments: {max_value: 0}
      message: Its load went below zero, and counts as zero.
    - code: delivered_without_data
      section: Product guarantee
      severity: error
      description: An hour delivers only what was measured.
      column: rests_on_data
      message: An hour that lacks data delivers a reduction.

- judges: marts.compliance_events
  feed: events
  query: |
    with answered as (
        select distinct event_id, event_zone as zone, unnest([registration_id, '']) as listed_as
        from intermediate.int_event_location_hours
    )
    select
        events.event_id as subject, file, line, if(is_rto, 'RTO', events.zone) as zone,
        bool_or(
            answered.zone is not null
            or registration_id is null and events.zone in (select zone from seeds.zones)
            and (product is null or product in (select product from staging.stg_nominations))
        ) as calls_somebody
    from staging.stg_events as events
    left join answered
        on events.event_id = answered.event_id and events.zone = answered.zone
        and coalesce(events.registration_id, '') = answered.listed_as
    where refused_by is null and kind <> 'max_emergency'
    group by all
  rules:
    - code: event_calls_nobody
      section: Input format
      severity: warning
      description: An event names a zone, or a sub-zone or registration that it can call.
      column: calls_somebody
      message: Nobody in {zone} answers this row. Check its zone, registration_id, product and kind.

- judges: marts.capacity_days
  feed: capacity_commitments
  query: |
    with results as (
        select
            provider, zone, product, delivery_year, deficiency_ucap_mw,
            coalesce(nullif(status, 'estimated'), deficiency_status) as status
        from marts.capacity_days where status <> 'not_yet_due'
        union all by name
        select provider, zone, product, delivery_year, status
        from marts.capacity_charges where status <> 'no_commitment'
    )
    select
        concat(provider, ' in ', zone, ' for ', delivery_year, ' ', product) as subject,
        count(*) filter (deficiency_ucap_mw > 0) as short_days,
        max(deficiency_ucap_mw) as deficiency_mw,
        count(*) filter (status <> 'estimated') as held_count,
        min(nullif(status, 'estimated')) as reason
    from results
    group by provider, zone, product, delivery_year
  rules:
    - code: capacity_deficient
      section: Tariff DD-1 A.6, C
      severity: warning
      description: Registered UCAP covers the commitment on each day.
      column: short_days
      expect: to_be_between
      arguments: {max_value: 0}
      message: It is short by up to {deficiency_mw} MW of UCAP on {short_days} days, and is charged.
    - code: capacity_amounts_held
      section: Tariff DD-1 C, E
      severity: warning
      description: Each capacity credit and charge can be worked out.
      column: held_count
      expect: to_be_between
      arguments: {max_value: 0}
      message: "{held_count} days or events have no amount, because of {reason}. Supply or correct that."

- judges: marts.unrestricted_load_hours
  feed: zone_load
  query: |
    with hours as (
        select
            min(operating_date) as operating_date, count(*) = count(metered_mw) as is_whole,
            case when count(metered_mw) > (select count(*) from seeds.zones) then
                abs(sum(if(zone = 'RTO', -metered_mw, metered_mw)))
            end as gap_mw
        from marts.unrestricted_load_hours
        group by hour_start_utc
    )
    select
        strftime(operating_date, '%Y-%m') as subject,
        min(operating_date) filter (not is_whole) as gap_date,
        max(gap_mw) as largest_gap_mw, min(operating_date) filter (gap_mw > 1) as odd_date
    from hours
    group by all
  rules:
    - code: zone_load_incomplete
      section: Tariff DD-1 J
      severity: warning
      description: Each hour has all of a zone's load areas, and all the zones of its month.
      column: gap_date
      expect: to_be_null
      message: An hour of {gap_date} lacks a load area or zone, and has no total. Export it again, with every load area.
    - code: zone_load_total
      section: Input format
      severity: warning
      description: The zones add up to the RTO's load, within 1 MW.
      column: largest_gap_mw
      expect: to_be_between
      arguments: {max_value: 1}
      message: On {odd_date} the zones do not add up to the RTO. Export that day again.

- judges: marts.coincident_peaks
  feed: posted_peaks
  query: |
    select
        concat(
            if(month(operating_date) between summer_first_month and summer_last_month, 'summer', 'winter'),
            ' of ', delivery_year
        ) as subject,
        min(file) as file, count(*) as peaks_given,
        count(*) = max(peak_count) and count(distinct operating_date) = count(*) as has_five
    from raw.posted_peaks
    inner join intermediate.int_calendar_hours using (hour_start_utc)
    inner join intermediate.int_calendar_days using (operating_date)
    cross join seeds.capacity_limits
    group by all
  rules:
    - code: posted_peaks_count
      section: Tariff DD-1 I
      severity: warning
      description: A season's posted peaks are five, on five days.
      column: has_five
      message: It has {peaks_given} rows, which are not used. Give one hour on each of five days.

- judges: marts.peak_load_contributions
  feed: meter
  query: |
    select
        concat(location_id, ' for ', delivery_year) as subject, status,
        case
            when status = 'missing_add_back' then false
            when location_id in (select location_id from staging.stg_nominations) then plc_kw is not null
        end as has_plc
    from marts.peak_load_contributions
    where status <> 'too_few_peaks'
  rules:
    - code: plc_not_computed
      section: Tariff DD-1 I, J
      severity: warning
      description: A nominated location has its load and add-back in each of the five peak hours.
      column: has_plc
      message: >-
        It has no PLC, because of {status}. See coincident_peaks for the hours needed. Price
        responsive demand needs its zone's peak_forecast_mw and weather_normalized_peak_mw too.
