-- Economic and emergency energy, and a Special Member's fees.

create or replace temp table economic_hours as
select
    cases.case_number,
    hours.*
from marts.economic_settlement_hours as hours
inner join cases using (resource_id, operating_date)
where cases.kind = 'economic';

create or replace temp table emergency_hours as
select
    sites.case_number,
    hours.*
from marts.emergency_settlement_hours as hours
inner join sites using (event_id, registration_id, location_id)
where sites.kind = 'emergency';

insert into steps by name
select
    case_number, 20 as place, 'fee' as step, fees.item as about,
    to_json(struct_pack(payment_usd, fee_share, uncapped_usd, cap_usd, earlier_usd, fee_usd))
        as figures,
    [
        '{fee_share} x max({payment_usd}, 0) = {uncapped_usd}',
        'min({uncapped_usd}, max({cap_usd} - {earlier_usd}, 0)) = {fee_usd}'
    ] as formulas
from marts.special_member_fees as fees
inner join cases using (provider, zone, subject, operating_date)
where cases.kind = 'fee';

insert into steps by name
with hours as (
    select
        case_number, resource_id, operating_date,
        sum(rt_energy_usd) as rt_energy_usd,
        sum(balance_usd) as balance_usd,
        sum(hour_make_whole_usd) as offer_less_credits_usd
    from economic_hours
    group by all
)

select
    case_number, 20 as place, 'economic day' as step,
    to_json(struct_pack(
        status, forfeit_reason, da_credit_usd, hours.rt_energy_usd, hours.balance_usd,
        rt_credit_usd, hours.offer_less_credits_usd, shutdown_cost_usd, make_whole_usd,
        deviation_mwh, deviation_rate_usd_per_mwh, deviation_charge_usd
    )) as figures,
    [
        'max({rt_energy_usd}, 0) + {balance_usd} = {rt_credit_usd}',
        -- Where segments are floored or cross midnight, the day is not the sum of its hours.
        if(
            hours.offer_less_credits_usd + shutdown_cost_usd = make_whole_usd,
            '{offer_less_credits_usd} + {shutdown_cost_usd} = {make_whole_usd}', null
        ),
        '{deviation_mwh} x {deviation_rate_usd_per_mwh} = {deviation_charge_usd}'
    ] as formulas
from marts.economic_settlement_days
inner join hours using (resource_id, operating_date);

insert into steps by name
select
    case_number, 30 as place, 'economic hour' as step, hour_start_utc as start_utc, file, line,
    to_json(struct_pack(
        market, obligation_mw, delivered_mwh, da_lmp_usd_per_mwh, rt_lmp_usd_per_mwh,
        nbt_usd_per_mwh, da_credit_usd, balance_usd, rt_energy_usd, is_in_band, deviation_mwh,
        emergency_share := nullif(emergency_share, 0)
    )) as figures,
    [
        if(da_credit_usd <> 0, '{obligation_mw} x {da_lmp_usd_per_mwh} = {da_credit_usd}', null),
        if(
            balance_usd <> 0,
            '({delivered_mwh} - {obligation_mw}) x {rt_lmp_usd_per_mwh} = {balance_usd}', null
        ),
        if(rt_energy_usd <> 0, '{delivered_mwh} x {rt_lmp_usd_per_mwh} = {rt_energy_usd}', null),
        case
            when is_in_band then null
            when delivered_mwh > obligation_mw
                then '{delivered_mwh} - {obligation_mw} = {deviation_mwh}'
            else '{obligation_mw} - {delivered_mwh} = {deviation_mwh}'
        end
    ] as formulas
from economic_hours;

insert into steps by name
select
    case_number, 32 as place, 'make-whole hour' as step, hour_start_utc as start_utc,
    to_json(struct_pack(
        offer_usd_per_mwh, offer_value_usd,
        earned_usd := da_credit_usd + balance_usd + rt_energy_usd,
        offer_less_credits_usd := hour_make_whole_usd
    )) as figures,
    ['{offer_value_usd} - {earned_usd} = {offer_less_credits_usd}'] as formulas
from economic_hours
where hour_make_whole_usd is not null;

insert into steps by name
select
    hours.case_number, 33 as place, 'offer step' as step, hours.hour_start_utc as start_utc,
    offered.file, offered.line,
    to_json(struct_pack(
        offered.lower_mw, offered.upper_mw, offered.price_usd_per_mwh,
        covered_mwh := least(hours.obligation_mw, hours.delivered_mwh),
        step_value_usd := offered.price_usd_per_mwh
        * (least(hours.obligation_mw, hours.delivered_mwh, offered.upper_mw) - offered.lower_mw)
    )) as figures,
    ['(min({covered_mwh}, {upper_mw}) - {lower_mw}) x {price_usd_per_mwh} = {step_value_usd}']
        as formulas
from economic_hours as hours
inner join marts.offer_steps as offered using (resource_id, operating_date)
where
    hours.hour_make_whole_usd is not null
    and offered.lower_mw < least(hours.obligation_mw, hours.delivered_mwh);

insert into steps by name
with methods as (select cbl_method, form from marts.cbl_methods),

unadjusted as (
    select case_number, registration_id, hour_start_utc, unadjusted_cbl_kwh from member_hours
    where role = 'event'
)

select
    case_number, 40 as place, 'reduction' as step, registration_id as about,
    hour_start_utc as start_utc,
    to_json(struct_pack(
        status, cbl_method, unadjusted_cbl_kwh, adjustment_kwh, cbl_kwh, metered_kwh, reduction_kwh,
        delivery_factor, delivered_mwh, missing_location_id, missing_date
    )) as figures,
    [
        if(adjustment_kwh <> 0, '{unadjusted_cbl_kwh} + {adjustment_kwh} = {cbl_kwh}', null),
        if(
            methods.form = 'generation',
            '{metered_kwh} - {cbl_kwh} = {reduction_kwh}',
            '{cbl_kwh} - {metered_kwh} = {reduction_kwh}'
        ),
        -- A forfeited day delivers nothing, whatever was reduced.
        if(
            delivered_mwh <> 0,
            '{reduction_kwh} / 1000 x {delivery_factor} = {delivered_mwh}', null
        )
    ] as formulas
from reductions
semi join members using (case_number, registration_id)
left join unadjusted using (case_number, registration_id, hour_start_utc)
left join methods using (cbl_method);

insert into steps by name
select
    case_number, 20 as place, 'emergency' as step,
    to_json(struct_pack(
        status, forfeit_reason, make_whole_status, delivered_mwh, energy_credit_usd, netted_mwh,
        offer_usd_per_mwh, shutdown_cost_usd, offer_value_usd, netted_credit_usd, make_whole_usd
    )) as figures,
    [
        '{netted_mwh} x {offer_usd_per_mwh} + {shutdown_cost_usd} = {offer_value_usd}',
        -- An event with a break in it has two reductions, and each is floored by itself.
        if(
            greatest(offer_value_usd - netted_credit_usd, 0) = make_whole_usd,
            'max({offer_value_usd} - {netted_credit_usd}, 0) = {make_whole_usd}', null
        )
    ] as formulas
from marts.emergency_settlements as events
inner join cases on events.registration_id = cases.resource_id and events.event_id = cases.event_id;

insert into steps by name
select
    case_number, 30 as place, 'emergency hour' as step, location_id as about,
    hour_start_utc as start_utc,
    to_json(struct_pack(
        is_payable, reduction_kwh, deration_factor, delivered_mwh, rt_lmp_usd_per_mwh,
        energy_credit_usd
    )) as figures,
    [
        if(
            delivered_mwh > 0,
            '{reduction_kwh} / 1000 x (1 - {deration_factor}) = {delivered_mwh}', null
        ),
        '{delivered_mwh} x {rt_lmp_usd_per_mwh} = {energy_credit_usd}'
    ] as formulas
from emergency_hours;

insert into steps by name
with methods as (select cbl_method, form from marts.cbl_methods)

select
    case_number, 40 as place, 'emergency reduction' as step, location_id as about,
    hour_start_utc as start_utc,
    to_json(struct_pack(
        cbl_method, lent_by := economic_registration_id, adjustment_kwh, cbl_kwh, metered_kwh,
        capability_share, loss_factor, reduction_kwh, missing_location_id, missing_date
    )) as figures,
    [
        if(
            methods.form = 'generation',
            'max({metered_kwh} - {cbl_kwh}, 0)', 'max({cbl_kwh} - {metered_kwh}, 0)'
        ) || ' x {capability_share} x {loss_factor} = {reduction_kwh}'
    ] as formulas
from emergency_hours
left join methods using (cbl_method);

insert into steps by name
select
    case_number, 55 as place, 'claim' as step, registration_id as about, file, line,
    to_json(struct_pack(status, submitted_on, confirmed_on, forfeit_reason)) as figures
from marts.settlement_claims
inner join registrations using (kind, registration_id, operating_date)
where file is not null;

-- What is still owed for a day that is held.
insert into steps by name
select
    case_number, 15 as place, 'deadline' as step, owed.subject as about,
    to_json(struct_pack(
        owed.item, owed.owed_by, owed.due_date, owed.status, if_missed := owed.consequence
    )) as figures
from registrations
inner join marts.deadlines as owed
    on owed.subject = concat(registrations.registration_id, ' on ', registrations.operating_date)
where registrations.is_held and registrations.area = 'energy' and owed.completed_on is null;
