"""The product's codes in a customer's words, as SQL.

Only these fixed words reach a customer. A rule's message, a file's name or an event's id may name
somebody else.
"""

from collections.abc import Mapping

from negawatt.common.database import literal

ITEMS = {
    "economic_da_credit": "Day-ahead energy credit",
    "economic_rt_credit": "Real-time energy credit",
    "economic_make_whole": "Top-up to the offer price",
    "economic_deviation_charge": "Charge for straying from the dispatch",
    "emergency_energy_credit": "Emergency energy credit",
    "emergency_make_whole": "Emergency top-up to the offer price",
    "capacity_credit": "Capacity credit",
    "capacity_bonus_credit": "Bonus for extra reduction",
    "capacity_deficiency_charge": "Charge for capacity not provided",
    "capacity_event_charge": "Charge for falling short in an event",
    "capacity_non_performance_charge": "Charge for falling short in an event",
    "capacity_test_charge": "Charge for falling short in a test",
    "prd_credit": "Price responsive demand credit",
    "prd_bonus_credit": "Bonus for extra reduction",
    "prd_commitment_penalty": "Charge for capacity not provided",
    "prd_event_penalty": "Charge for falling short in an event",
    "prd_non_performance_charge": "Charge for falling short in an event",
    "prd_test_penalty": "Charge for falling short in a test",
    "special_member_payment_fee": "PJM's fee on energy credits",
    "special_member_annual_fee": "PJM's yearly fee",
}
EVENTS = {
    "economic": "Economic dispatch",
    "emergency": "Emergency",
    "pre_emergency": "Pre-emergency",
    "max_emergency": "Maximum emergency",
    "test": "Test",
    "prd_test": "Test",
}
# In the two lists below a key is a regular expression, and the first that matches stands.
_AWAITED = {
    "^after_as_of$": "The end of the period",
    "^(denied|withdrawn|disputed)$": "PJM's decision on the settlement",
    "not_filed": "The filing of the settlement with PJM",
    "^(missing_meter_data|insufficient_history|estimated_meter_data)$": "Meter readings",
    "^missing_(price|nbt|deviation_rate)$": "PJM's prices",
    "temperature|weather": "Weather data",
    "^missing_.*offer$": "The offer that was made to PJM",
    "meter|reading": "A check of the meter readings",
    "contract|_share_range": "A check of your contract",
    "^site_share_unknown$": "The site's share of a joint amount",
    "^missing_": "Data that the calculation needs",
}
# Matched against a restatement's quantities, or failing those the feeds of its files.
_CAUSES = {
    "meter|comparison_loads": "meter readings",
    "baseline|cbl_|wsa_|weather|comparable_days": "the baseline (usual load)",
    "price|lmp|threshold|rates|parameters": "PJM's prices or rates",
    "loss": "the loss factor",
    "dispatch|dr_offers": "the dispatch or offer",
    "events|intervals|prd_tests": "the record of events",
    "submissions|filings": "the filing with PJM",
    "location|registration|nominations|commitments": "enrollment details",
    "setting|negawatt": "the method of calculation",
}


def named(code: str, words: Mapping[str, str], otherwise: str) -> str:
    cases = " ".join(f"when {literal(key)} then {literal(text)}" for key, text in words.items())
    return f"case {code} {cases} else {literal(otherwise)} end"


def awaited(status: str) -> str:
    """What a held amount waits for."""
    cases = " ".join(
        f"when regexp_matches({status}, {literal(pattern)}) then {literal(text)}"
        for pattern, text in _AWAITED.items()
    )
    return f"case {cases} else 'A check of the data behind it' end"


def updated(quantities: str, cause: str) -> str:
    """The kinds of input that a restatement rests on, or blank if they are not known."""
    feeds = f"regexp_extract_all({cause}, '(?:^|, )([a-z_]+/|setting |negawatt )', 1)"
    codes = f"coalesce({quantities}, array_to_string({feeds}, ' '))"
    kinds = (
        f"case when regexp_matches({codes}, {literal(pattern)}) then {literal(text)} end"
        for pattern, text in _CAUSES.items()
    )
    return f"concat_ws(', ', {', '.join(kinds)})"
