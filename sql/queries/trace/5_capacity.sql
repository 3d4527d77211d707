-- Capacity: the day, the charges by daily rate, and each location's hours.

create or replace temp table called_hours as
select
    sites.case_number,
    hours.*
from marts.compliance_hours as hours
inner join sites using (registration_id, location_id)
left join tests using (case_number, registration_id)
where
    case sites.kind
        when 'capacity_intervals'
            then
                hours.kind <> 'test' and hours.operating_date = sites.operating_date
                and hours.event_id = sites.event_id
        else
            sites.area = 'capacity' and hours.event_id = coalesce(tests.test_id, sites.event_id)
    end;

insert into steps by name
select
    case_number, 20 as place, 'capacity day' as step,
    to_json(struct_pack(
        status, paid_ucap_mw, paid_usd_per_mw_day, credit_usd, committed_ucap_mw,
        registered_ucap_mw, deficiency_ucap_mw, weighted_usd_per_mw_day,
        deficiency_usd_per_mw_day, own_deficiency_usd, run_deficiency_usd,
        run_non_performance_usd, greater_charge, deficiency_charge_usd
    )) as figures,
    [
        '{paid_ucap_mw} x {paid_usd_per_mw_day} = {credit_usd}',
        'max({committed_ucap_mw} - {registered_ucap_mw}, 0) = {deficiency_ucap_mw}',
        '{deficiency_ucap_mw} x {deficiency_usd_per_mw_day} = {own_deficiency_usd}'
    ] as formulas
from marts.capacity_days
inner join cases using (provider, zone, product, operating_date)
where cases.kind = 'capacity_day';

insert into steps by name
select
    case_number, 20 as place, if(kind = 'capacity_test', 'test charge', 'event charge') as step,
    to_json(struct_pack(
        status, compliance_status, position_mw, net_position_mw, shortfall_mw, ucap_factor,
        shortfall_ucap_mw, weighted_usd_per_mw_day, on_peak_event_count, rate_usd_per_mw_day,
        day_count, uncapped_usd, limit_usd, earlier_usd, charge_usd
    )) as figures,
    [
        -- An older product's shortfall is cut to what was committed.
        if(
            abs(shortfall_mw * ucap_factor - shortfall_ucap_mw) < 1e-9,
            '{shortfall_mw} x {ucap_factor} = {shortfall_ucap_mw}', null
        ),
        if(
            rule_set = 'load_management',
            'cents({shortfall_ucap_mw} x {rate_usd_per_mw_day})',
            '{shortfall_ucap_mw} x {rate_usd_per_mw_day}'
        ) || ' x {day_count} = {uncapped_usd}',
        'min({uncapped_usd}, max({limit_usd} - {earlier_usd}, 0)) = {charge_usd}'
    ] as formulas
from marts.capacity_charges
inner join cases using (provider, zone, product, event_id)
where cases.kind in ('capacity_test', 'capacity_event');

insert into steps by name
select
    case_number, 30 as place, 'netting' as step, events.zone as about,
    to_json(struct_pack(status, location_count, committed_kw, delivered_kw, shortfall_kw))
        as figures,
    ['max({committed_kw} - {delivered_kw}, 0) = {shortfall_kw}'] as formulas
from marts.compliance_events as events
inner join cases using (provider, event_id)
where
    cases.kind = 'capacity_call'
    or (cases.kind like 'capacity%' and events.rule_set like '%load_management%');

insert into steps by name
select
    case_number, 35 as place, 'location result' as step, location_id as about,
    to_json(struct_pack(status, hour_count, committed_kw, delivered_kw, under_delivery_kw))
        as figures,
    ['{committed_kw} - {delivered_kw} = {under_delivery_kw}'] as formulas
from marts.compliance_locations as results
inner join sites using (event_id, registration_id, location_id)
where
    sites.kind = 'capacity_call'
    or (sites.kind like 'capacity%' and results.rule_set = 'load_management');

insert into steps by name
select
    case_number, 40 as place, 'called hour' as step, location_id as about,
    hour_start_utc as start_utc,
    to_json(struct_pack(
        status := hours.status, not_counted := nullif(assessment, 'assessed'), dispatched_minutes,
        peak_kw, load_kw,
        terms.loss_factor, comparison_method, comparison_kw, signal_minutes,
        nominated_kw := if(terms.measurement = 'dlc', terms.nominated_kw, null),
        sample_weight := nullif(terms.sample_weight, 1), reduction_kw
    )) as figures,
    [concat(
        case terms.measurement
            when 'dlc' then '{nominated_kw} x {signal_minutes} / 60'
            when 'fsl' then 'max({peak_kw} - {load_kw} x {loss_factor}, 0)'
            else
                'max(min({peak_kw} - {load_kw} x {loss_factor}, '
                || '({comparison_kw} - {load_kw}) x {loss_factor}), 0)'
        end,
        if(terms.measurement <> 'dlc' and terms.sample_weight <> 1, ' x {sample_weight}', ''),
        if(terms.measurement <> 'dlc' and uses_one_minute_data, ' x {dispatched_minutes} / 60', ''),
        ' = {reduction_kw}'
    )] as formulas
from called_hours as hours
left join marts.capacity_nominations as terms using (registration_id, location_id, delivery_year);

insert into steps by name
select
    case_number, 53 as place, 'nomination' as step, location_id as about, file, line,
    to_json(struct_pack(
        registration_id, status, measurement, plc_kw, nominated_kw, ucap_kw, winter_peak_kw,
        winter_ucap_kw
    )) as figures
from marts.capacity_nominations
inner join sites using (registration_id, location_id, delivery_year)
where sites.area = 'capacity';
