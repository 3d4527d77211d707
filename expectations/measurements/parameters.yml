# One finding covers a year's factor in every zone, so that one acceptance does.
- judges: intermediate.int_prd_commitment_days
  feed: capacity_parameters
  holds: capacity_factor
  query: |
    with resources as (
        select
            provider, delivery_year, zone, whole_zone, 'capacity_factor' as holds,
            rule_set = 'capacity_performance_elcc' as takes_elcc
        from intermediate.int_capacity_commitments
        union
        select provider, delivery_year, zone, whole_zone, 'prd_factor', false
        from intermediate.int_prd_commitment_days
    )
    select
        if(takes_elcc, 'ELCC', 'FPR') as factor, concat(factor, ' for ', delivery_year) as subject,
        if(takes_elcc, 'elcc', 'forecast_pool_requirement') as name,
        if(takes_elcc, elcc, forecast_pool_requirement) as value,
        not if(takes_elcc, is_elcc_posted, is_forecast_pool_requirement_posted) as is_given,
        holds, provider as held_id, resources.zone as held_zone,
        make_date(delivery_year[:4]::int, 6, 1) as start_date,
        make_date(delivery_year[:4]::int + 1, 5, 31) as end_date
    from resources
    inner join staging.stg_capacity_parameters as parameters using (delivery_year)
    where parameters.zone in (resources.zone, resources.whole_zone)
        and start_date <= (select as_of_date from run.as_of)
    qualify row_number() over (
        partition by provider, delivery_year, resources.zone, holds, takes_elcc
        order by parameters.zone = resources.zone desc
    ) = 1
  rules:
    - code: base_auction_factor_used
      section: Manual 18, 4.3.8, 8.2.2
      severity: doubt
      description: Once a year has begun, the FPR or ELCC that its amounts rest on is the final one.
      column: is_given
      message: >
        Its amounts rest on the base auction's {factor}, {value}, and PJM settles on the final one.
        Give {name} in capacity_parameters, in a row for RTO or for each zone.
