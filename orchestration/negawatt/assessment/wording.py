"""A study in sentences, which the terminal, the page and the JSON share."""

from typing import Any

from negawatt.assessment.files import Download, some_of
from negawatt.assessment.terms import Terms, seed
from negawatt.reports.page import money, number

Row = dict[str, Any]

ESTIMATE = "This is an estimate, not a settlement: the site did not shed, and PJM owes nothing."
_NO_ENERGY = {
    "no_prices": "Give real-time prices with --prices.",
    "no_real_time_prices": "The prices have no real-time hour. Give Data Miner's rt_hrl_lmps.",
    "prices_of_other_days": "No hour has both a reading and a real-time price.",
    "all_days_held": "No day on which the price reached the strike could be settled.",
}
_HELD = {
    "insufficient_history": "too few earlier days for a baseline",
    "missing_meter_data": "want of a reading that the day or its baseline needs",
}


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def kw(value: float) -> str:
    return f"{number(value).removesuffix('.0')} kW"


def readings_line(study: Row) -> str:
    found = study["readings"]
    return (
        f"{found['first_date']} to {found['last_date']}, {found['complete_days']:,} days with "
        f"every reading. Hours: {found['missing_hours']:,} missing, {found['estimated_hours']:,} "
        f"estimated, {found['zero_hours']:,} at zero. Mean {kw(found['mean_kw'])}, peak "
        f"{kw(found['peak_kw'])}."
    )


def economic_line(study: Row) -> str:
    energy = study["economic"]
    strike = f"{money(study['strike_usd_per_mwh'])}/MWh"
    if energy["credit_usd"] is None:
        return f"Not estimated. {_NO_ENERGY[energy['status']]}"
    if not energy["days"]:
        return f"{money(0)}, as the real-time price never reached {strike}."
    return (
        f"{money(energy['credit_usd'])} for shedding {kw(study['shed_kw'])} whenever the real-time "
        f"price reached {strike}: {counted(energy['hours'], 'hour')} on "
        f"{counted(energy['days'], 'day')}, measured by {energy['cbl_method']}. A baseline with no "
        f"error would pay {money(energy['exact_usd'])}."
    )


def capacity_line(study: Row) -> str:
    value = study["capacity"]
    if value["value_usd"] is None:
        return f"Not estimated: {value['status']}."
    return (
        f"{money(value['value_usd'])} for {value['delivery_year']}: {kw(value['nominated_kw'])} "
        f"nominated is {kw(value['ucap_kw'])} of UCAP, at "
        f"{money(value['auction_usd_per_mw_day'])}/MW-day for {value['days']} days."
    )


def peaks_line(terms: Terms, study: Row) -> str:
    value = study["capacity"]
    if terms.plc_kw is not None:
        plc = f"PLC {kw(terms.plc_kw)}, as given."
    elif value["plc_kw"] is not None:
        plc = f"PLC {kw(value['plc_kw'])}, from PJM's five peaks of {value['plc_summer']}."
    else:
        plc = "PLC not known: it needs readings in PJM's five summer peaks (--peaks), or --plc-kw."
    if value["winter_peak_kw"] is not None:
        return f"{plc} Winter peak load {kw(value['winter_peak_kw'])}."
    return f"{plc} Winter peak load not known: it needs readings on PJM's five days (--peaks)."


def cautions(terms: Terms, study: Row) -> list[str]:
    """What makes this site's estimate less sure, or less than it might be."""
    energy, value = study["economic"], study["capacity"]
    least_kw = float(seed("registration_limits")[0]["minimum_kw"])
    held = "; ".join(f"{n:,} for {_HELD.get(why, why)}" for why, n in energy["held_by"].items())
    doubted = [
        f"{day['operating_date']} ({day['rule']})" for day in study["readings"]["doubted_days"]
    ]
    said = {
        f"The readings of {counted(len(doubted), 'day')} are in doubt, and are left out: "
        f"{some_of(doubted)}.": doubted,
        f"PJM registers {kw(least_kw)} or more, so the site must join an aggregate.": (
            terms.shed_kw < least_kw
        ),
        f"Only {energy['priced_hours']:,} of the {study['readings']['hours']:,} hours read have a "
        "real-time price. The others earn nothing here.": (
            0 < energy["priced_hours"] < study["readings"]["hours"]
        ),
        f"{counted(energy['held_days'], 'day')} of shedding could not be settled, and count for "
        f"nothing: {held}.": energy["held_days"],
        f"In {counted(energy['short_hours'], 'hour')} the whole load was under "
        f"{kw(terms.shed_kw)}, so only that was shed.": energy["short_hours"],
        f"On {counted(energy['days_on_shed_days'], 'day')} it had shed so often that the baseline "
        "had to use days of shedding, which lowers it.": energy["days_on_shed_days"],
        f"In {counted(energy['out_of_band_hours'], 'hour')} the measured reduction was too far "
        f"from the dispatch. PJM would charge its deviation rate on "
        f"{number(energy['deviation_mwh'])} MWh, which is not taken off.": (
            energy["out_of_band_hours"]
        ),
        "The strike is under the threshold, and hours priced between the two earn nothing.": (
            terms.prices and terms.strike_used < terms.threshold_used
        ),
        f"The readings would set the PLC for {value['readings_delivery_year']}, whose price or "
        f"UCAP factor is not on file. Capacity is valued for {value['delivery_year']}, the latest "
        "year that has both.": value["value_usd"] is not None
        and value["delivery_year"] != value["readings_delivery_year"],
    }
    return [*_baseline_cautions(study), *(text for text, applies in said.items() if applies)]


def _baseline_cautions(study: Row) -> list[str]:
    method = study["economic"]["cbl_method"]
    used = next(row for row in study["baselines"] if row["cbl_method"] == method)
    best = [row["cbl_method"] for row in study["baselines"] if row["is_best"]]
    instead = f"Try --method {best[0]}." if best else "No other method passes."
    if used["is_passing"] is None:
        reason = used["review_reason"] or used["status"]
        return [f"{method} neither passes nor fails, so PJM would review it: {reason}."]
    if not used["is_passing"]:
        return [f"{method} fails PJM's test, so the site could not be paid on it. {instead}"]
    if not (used["is_default"] or used["is_qualifying"]):
        return [f"{method} does not beat the default method, so PJM need not accept it."]
    return []


def assumptions(terms: Terms, download: Download, study: Row) -> list[str]:
    def origin(given: object, option: str) -> str:
        return f"assumed; set {option}" if given is None else "as given"

    found = []
    if download.is_named_by_file:
        found.append(f"The file names no location, so all of it is {download.locations[0]}.")
    if download.totals:
        found.append(f"Left out, as it repeats the other locations: {some_of(download.totals)}.")
    if len(download.locations) > 1:
        found.append(
            f"The file's locations are added up as one site: {some_of(download.locations)}. "
            "Pick among them with --location."
        )
    elif download.meter_count > 1 and not download.other_locations:
        found.append(f"The site's load is the sum of its {download.meter_count} meters.")
    found.append(
        f"The loss factor is {terms.loss_factor_used:g} "
        f"({origin(terms.loss_factor, '--loss-factor')})."
    )
    if pnode_id := study["economic"]["pnode_id"]:
        whose = "the zone's" if pnode_id == terms.zone.pnode_id else "not the zone's"
        found += [
            f"The Net Benefits threshold is {money(terms.threshold_used)}/MWh in every month "
            f"({origin(terms.threshold, '--threshold')}).",
            f"The strike is {money(terms.strike_used)}/MWh ({origin(terms.strike, '--strike')}), "
            f"at node {pnode_id}, which is {whose}.",
            "The site is dispatched in every such hour, sheds in full and uses no more afterwards. "
            "No make-whole, de-ration, fee or cost of shedding is counted.",
        ]
    return found + _capacity_assumptions(terms, study["capacity"])


def _capacity_assumptions(terms: Terms, value: Row) -> list[str]:
    found = [
        "Capacity is a guaranteed drop under Capacity Performance, at most the PLC and the winter "
        "peak, sold at the base auction's price and factors, with no penalty and no provider's cut."
    ]
    if value["plc_stand_in_kw"] is not None:
        days = "June to September's weekdays" if value["has_summer_readings"] else "the days read"
        found.append(
            f"{kw(value['plc_stand_in_kw'])} stands in for the PLC: the mean load in HE15-18 on "
            f"{days}, with losses."
        )
    elif terms.plc_kw is None:
        found.append("The PLC is not scaled, and holds for every year. The utility's may differ.")
    if value["winter_stand_in_kw"] is not None:
        found.append(
            f"{kw(value['winter_stand_in_kw'])} stands in for the winter peak load: the mean "
            "weekday peak from December to February. The winter weather factor is 1."
        )
    elif value["winter_peak_kw"] is None:
        found.append("With no winter readings, the site can shed as much in winter as in summer.")
    else:
        found.append("The winter weather factor is 1.")
    return found
