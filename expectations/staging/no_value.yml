# Systems write a run of nines, or an integer's limit, where they have no value. Such a number could also
# be real, as a large buyer's load of 9,999 MWh is. Where it cannot be, a raw rule refuses it.
- judges: staging.stg_dr_offers
  holds: feed_rows
  query: |
    with numbers as not materialized (
        select
            'dr_offers' as feed, 'resource' as held_kind, resource_id as held_id, resource_id as subject,
            null::text as holds, operating_date as start_date, operating_date as end_date, file, line,
            unnest(['mw', 'shutdown_cost', 'price']) as name,
            unnest([upper_mw, shutdown_cost_usd, if(price_usd_per_mwh < 0, price_usd_per_mwh, null)]) as value
        from staging.stg_dr_offers
        union all
        select
            'registrations', 'resource', registration_id, registration_id, 'offer', start_date, end_date, file, line,
            unnest(['shutdown_cost', 'minimum_dispatch_price']),
            unnest([shutdown_cost_usd, if(minimum_dispatch_usd_per_mwh < 0, minimum_dispatch_usd_per_mwh, null)])
        from staging.stg_registrations
        union all
        select
            'registrations', 'location', location_id, registration_id, 'generator_output', start_date, end_date,
            file, line, 'normal_output_kw', normal_output_kw
        from staging.stg_registrations
        union all
        select
            'wsa_factors', 'registration', registration_id, registration_id, null, null, null, file, line,
            unnest(['kw_per_degree_f', 'from_temperature_f', 'to_temperature_f']),
            unnest([kw_per_degree_f, from_temperature_f, to_temperature_f])
        from raw.wsa_factors
        union all
        select
            'lmp', 'pnode', pnode_id, pnode_id, null, operating_date, operating_date, file, line,
            'The price', lmp_usd_per_mwh
        from staging.stg_lmp join intermediate.int_calendar_hours on hour_start_utc = date_trunc('hour', interval_start_utc)
        where lmp_usd_per_mwh = -999
        union all
        select
            'generator_offers', 'market', '', unit_code, null, operating_date, operating_date, file, line,
            unnest(['max_ecomax', 'Its last MW', 'Its first price']), unnest([least(max_ecomax, 0), mws[-1], prices[1]])
        from staging.stg_generator_offers join (select load_id, file from run.loads) using (load_id)
        where is_used and (max_ecomax <= -999 or least(mws[-1], max_ecomax) >= 9999 or prices[1] <= -9999)
        union all
        select
            'market_load', 'market', '', participant, null, operating_date, operating_date, file, line,
            unnest([
                'rt_load_mwh', 'rt_export_mwh', 'da_net_purchase_mwh', 'rt_net_purchase_mwh', 'dispatch_reduction_mwh'
            ]),
            unnest([rt_load_mwh, rt_export_mwh, da_net_purchase_mwh, rt_net_purchase_mwh, dispatch_reduction_mwh])
        from raw.market_load join intermediate.int_calendar_hours using (hour_start_utc)
        where hour_start_utc in (
            select hour_start_utc from intermediate.int_dispatch_hours
            union select hour_start_utc from intermediate.int_emergency_calls
        )
    ),
    judged as (
        select
            *,
            not (
                value = -999 or abs(value) in (32767, 32768, 65535, 2147483647, 2147483648, 4294967295)
                or abs(value) >= 9999 and regexp_full_match(abs(value)::text, '9{4,}\.(0|9+)')
            ) as is_value
        from numbers where value is not null
    )
    select *, 1 as row_count from judged where not is_value
    union all by name
    select is_value, count(*) as row_count from judged where is_value group by is_value
  rules:
    - code: mark_for_no_value
      section: Input format; the marks are an assumption
      severity: doubt
      description: No offer, price, normal output, weather factor or market load is a mark for no value, such as 9999.
      column: is_value
      message: "{name} is {value}, which looks like a mark for no value. Give the real one."
