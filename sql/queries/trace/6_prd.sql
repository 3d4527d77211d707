-- PRD: the day, and the events and tests.

create or replace temp table prd_hours as
select
    sites.case_number,
    hours.*
from marts.prd_call_hours as hours
inner join sites using (provider, zone, location_id)
where sites.kind = 'prd_' || hours.kind and sites.event_id = hours.call_id;

insert into steps by name
select
    case_number, 20 as place, 'prd day' as step,
    to_json(struct_pack(
        status, third_ia_mw, third_ia_share, frr_mw, paid_mw, weather_normalized_peak_mw,
        peak_forecast_mw, final_zonal_scaling_factor, forecast_pool_requirement,
        zonal_usd_per_mw_day, credit_usd, committed_mw, registered_mw, shortfall_mw,
        weighted_usd_per_mw_day, penalty_usd_per_mw_day, commitment_penalty_usd
    )) as figures,
    [
        '{paid_mw}'
        || if(has_peak_ratio, ' x {weather_normalized_peak_mw} / {peak_forecast_mw}', '')
        || ' x {final_zonal_scaling_factor} x {forecast_pool_requirement}'
        || ' x {zonal_usd_per_mw_day} = {credit_usd}',
        'max({committed_mw} - {registered_mw}, 0) = {shortfall_mw}',
        '{shortfall_mw} x {penalty_usd_per_mw_day} = {commitment_penalty_usd}'
    ] as formulas
from marts.prd_days
inner join cases using (provider, zone, operating_date)
where cases.kind = 'prd_day';

insert into steps by name
select
    case_number, 20 as place, 'prd event' as step, hour_start_utc as start_utc,
    to_json(struct_pack(
        status, other_load_mw, other_peak_mw, mesl_ratio, load_mw, mesl_mw, shortfall_mw,
        earlier_shortfall_mw, charged_mw, penalty_usd_per_mw, penalty_usd
    )) as figures,
    [
        'max({other_load_mw} / {other_peak_mw}, 1) = {mesl_ratio}',
        if(
            status = 'no_commitment', null,
            'max({load_mw} - {mesl_mw} x {mesl_ratio}, 0) = {shortfall_mw}'
        ),
        'max({shortfall_mw} - {earlier_shortfall_mw}, 0) = {charged_mw}',
        '{charged_mw} x {penalty_usd_per_mw} = {penalty_usd}'
    ] as formulas
from marts.prd_events
inner join cases using (provider, zone, event_id)
where cases.kind = 'prd_event';

insert into steps by name
select
    case_number, 20 as place, 'prd test' as step, start_utc,
    to_json(struct_pack(
        status, load_mw, mesl_mw, shortfall_mw, charged_mw, penalty_usd_per_mw_day, day_count,
        penalty_usd
    )) as figures,
    [
        if(status = 'no_commitment', null, 'max({load_mw} - {mesl_mw}, 0) = {shortfall_mw}'),
        '{charged_mw} x {penalty_usd_per_mw_day} x {day_count} = {penalty_usd}'
    ] as formulas
from marts.prd_tests
inner join cases using (provider, zone)
where cases.kind = 'prd_test' and cases.event_id = cast(start_utc as varchar);

insert into steps by name
select
    case_number, 40 as place, 'prd hour' as step, location_id as about,
    hour_start_utc as start_utc, to_json(struct_pack(status, load_mw, mesl_mw)) as figures
from prd_hours;
