"""The marts' codes and column names, in the words that pages use."""

import re
from functools import lru_cache

_UNITS = {"usd": "", "usd_per_mwh": ", per MWh", "usd_per_mw_day": ", per MW-day", "count": ""}
_UNITS |= {unit.lower(): f", {unit}" for unit in ("kW", "kWh", "MW", "MWh")} | {"id": ""}
_UNITS |= {"percent": ", %", "usd_per_mw": ", per MW", "f": ", F"}
_ACRONYMS = "ucap plc prd mesl nbt cbl lmp frr ia edc lse pjm pai fsl gld dlc saa wsa cone mbl"
_SPELLED = {word: word.upper() for word in _ACRONYMS.split()}
_SPELLED |= {"da": "day-ahead", "rt": "real-time", "kw": "kW", "mw": "MW", "kwh": "kWh"}
_PRODUCT = re.compile(r"(?<!\S)(capacity_performance|summer_period|extended_summer)$")
_HYPHENATED = ("make whole", "non performance", "pre emergency", "sub zone", "add back")


@lru_cache(1024)
def in_words(code: str) -> str:
    """`economic_da_credit` is `economic day-ahead credit`."""
    text = " ".join(_SPELLED.get(word, word) for word in code.split("_"))
    for pair in _HYPHENATED:
        text = text.replace(pair, pair.replace(" ", "-"))
    return text


def subject_in_words(subject: str) -> str:
    """A capacity amount's subject ends in its product's code. The rest is a user's own id."""
    return _PRODUCT.sub(lambda product: in_words(product[0]), subject)


def capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


@lru_cache(1024)
def title_of(column: str) -> str:
    """`committed_ucap_mw` is headed `Committed UCAP, MW`."""
    if column == "result_status":
        return "Result"
    unit = max((u for u in _UNITS if column.endswith(f"_{u}")), key=len, default="")
    name = column.removesuffix(f"_{unit}").removeprefix("is_")
    return capitalized(in_words(name)) + _UNITS.get(unit, "")
