-- What capacity and PRD share under today's rules: assessed intervals, and test results.

create or replace temp table intervals as
select
    cases.case_number,
    measured.*
from marts.interval_resources as measured
inner join cases using (provider, zone, product, event_id, operating_date)
where cases.kind like '%intervals';

create or replace temp table delivered as
select
    case_number,
    measured.*
from marts.interval_registrations as measured
inner join registrations using (provider, zone, registration_id, operating_date)
semi join intervals using (case_number, program, interval_start_utc);

create or replace temp table tests as
select
    registrations.case_number,
    results.*
from marts.test_results as results
inner join registrations using (provider, zone, delivery_year, registration_id)
where registrations.kind = results.program || '_test';

insert into steps by name
select
    case_number, 20 as place, 'intervals' as step,
    to_json({
        'interval_count': count(*),
        'held_count': count(*) - count(charge_usd),
        'committed_mw': max(committed_mw),
        'uncapped_usd': sum(uncapped_usd),
        'stop_loss_usd': max(limit_usd),
        'charge_usd': if(count(charge_usd) = count(*), sum(charge_usd), null),
        'bonus_usd': if(count(bonus_usd) = count(*), sum(bonus_usd), null)
    }) as figures
from intervals
group by case_number;

-- Where the expected MW and the rate come from. An event that they change in has a row for each.
insert into steps by name
with measured as (
    select
        program, provider, zone, interval_start_utc,
        sum(cast(nominated_kw as decimal(18, 6))) filter (is_pai) as assessed_kw,
        sum(cast(nominated_kw as decimal(18, 6))) as called_kw
    from marts.interval_registrations
    semi join intervals using (program, provider, zone, interval_start_utc)
    group by all
),

terms as (
    select
        intervals.*,
        days.committed_ucap_mw,
        cast(coalesce(measured.assessed_kw, measured.called_kw) as double) as measured_kw,
        date_diff('day', make_date(year(operating_date - interval 5 month), 6, 1), make_date(
            year(operating_date - interval 5 month) + 1, 6, 1
        )) as year_days
    from intervals
    left join marts.capacity_days as days using (provider, zone, product, operating_date)
    left join measured using (program, provider, zone, interval_start_utc)
)

select
    case_number, 25 as place, 'interval terms' as step, min(interval_start_utc) as start_utc,
    to_json(struct_pack(
        committed_ucap_mw, ucap_factor, committed_mw, measured_kw, in_force_kw, expected_mw,
        net_cone_usd_per_mw_day, year_days, rate_usd_per_mwh
    )) as figures,
    [
        '{committed_ucap_mw} / {ucap_factor} = {committed_mw}',
        if(
            abs(committed_mw * measured_kw / in_force_kw - expected_mw) < 1e-6,
            '{committed_mw} x {measured_kw} / {in_force_kw} = {expected_mw}', null
        ),
        -- A rate that the parameters give is taken as it is.
        if(
            abs(net_cone_usd_per_mw_day * year_days / 30 - rate_usd_per_mwh) < 1e-6,
            '{net_cone_usd_per_mw_day} x {year_days} / 30 = {rate_usd_per_mwh}', null
        )
    ] as formulas
from terms
group by
    case_number, committed_ucap_mw, ucap_factor, committed_mw, measured_kw, in_force_kw,
    expected_mw, net_cone_usd_per_mw_day, year_days, rate_usd_per_mwh;

insert into steps by name
select
    cases.case_number, 20 as place, 'no intervals' as step, to_json({ 'interval_count': 0 })
        as figures
from cases
anti join intervals using (case_number)
where cases.kind like '%intervals' and not cases.is_held;

insert into steps by name
select
    case_number, 30 as place, 'interval' as step, interval_start_utc as start_utc,
    to_json(struct_pack(
        status, is_assessed, expected_mw, actual_mw, net_gap_mw, shortfall_mw,
        rate_usd_per_mwh, uncapped_usd, limited_by, charge_usd, bonus_mw, bonus_usd_per_mwh,
        bonus_usd
    )) as figures,
    [
        if(shortfall_mw > 0, '{shortfall_mw} x {rate_usd_per_mwh} / 12 = {uncapped_usd}', null),
        if(bonus_mw > 0, '{bonus_mw} x {bonus_usd_per_mwh} / 12 = {bonus_usd}', null)
    ] as formulas
from intervals;

insert into steps by name
select
    case_number, 35 as place, 'delivery' as step, registration_id as about,
    min(interval_start_utc) as start_utc, price_file as file, min(price_line) as line,
    to_json(struct_pack(
        status, interval_count := count(*), nominated_kw, trigger_usd_per_mwh, lmp_usd_per_mwh,
        load_kw, hour_reduction_kw, spread_over, cap_kw, actual_kw
    )) as figures,
    [case
        when status = 'missing_meter_data' then null
        when program = 'prd'
            then 'min(max({cap_kw} - {load_kw}, 0) x 12 / {spread_over}, {cap_kw}) = {actual_kw}'
        else 'min({hour_reduction_kw} x 12 / {spread_over}, {cap_kw}) = {actual_kw}'
    end] as formulas
from delivered
group by
    case_number, program, registration_id, date_trunc('hour', interval_start_utc), status,
    nominated_kw, trigger_usd_per_mwh, lmp_usd_per_mwh, load_kw, hour_reduction_kw,
    spread_over, cap_kw, actual_kw, price_file;

insert into steps by name
select
    case_number, 30 as place, 'test result' as step, registration_id as about,
    to_json(struct_pack(
        status, test_id, day := operating_date, nominated_kw, expected_kw, delivered_kw,
        position_kw
    )) as figures,
    ['{expected_kw} - {delivered_kw} = {position_kw}'] as formulas
from tests;
