"""What a customer's statement says besides its tables. The page and the workbook say the same."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from negawatt.reports.page import money
from negawatt.reports.site import Row
from negawatt.reports.workbook import DRAFT_NOTICE

Lines = dict[str, Decimal | str]
"""Labels, each with an amount or with words in place of one."""


@dataclass(frozen=True)
class Summary:
    notice: str
    """That it is a draft, or that a later version replaces it."""
    month: Lines
    balance: Lines
    """The last line is the result. A statement that an earlier release closed has none."""
    outcome: str
    """What the balance means for the customer."""
    terms: dict[str, str]
    """The words that it uses, each with its meaning."""


def in_words(day: date) -> str:
    return f"{day.day} {day:%b %Y}"


def summarize(statement: Row, has_events: bool) -> Summary:
    notice = DRAFT_NOTICE if statement.get("is_draft") else ""
    if not statement["is_latest"]:
        notice = (
            f"Superseded. Version {statement['latest_version']} of "
            f"{in_words(statement['latest_date'])} replaces this statement."
        )
    own = statement["customer_usd"]
    month: Lines = {f"Your part for {statement['month']:%B %Y}": own}
    if own is None or (statement["held_count"] and not own):
        month = dict.fromkeys(month, "Not yet known")
    if statement["version"] > 1:
        month[f"Change from version {statement['version'] - 1}"] = statement["change_usd"]
    if statement["estimated_usd"]:
        month["Of your part, an estimate"] = statement["estimated_usd"]
    if statement["carried_usd"]:
        month["Of your part, under review"] = statement["carried_usd"]
    return Summary(
        notice, month, _balance(statement), _outcome(statement), _terms(statement, has_events)
    )


def _balance(statement: Row) -> Lines:
    if statement["balance_status"] is None:
        return {}
    own, others = statement["customer_usd"] or Decimal(0), statement["other_months_usd"]
    so_far = ", without what is held" if statement["held_count"] else ""
    lines: Lines = {"Other months, as last stated": others}
    lines[f"{statement['month']:%B %Y}{so_far}"] = own
    if statement["balance_status"] == "no_payments":
        return lines | {"Stated to date, before payments": own + others}
    if statement["due_usd"] is None:
        return lines | {"Payments": "Being checked", "Balance due": "Not yet known"}
    paid, last = statement["paid_usd"], statement["last_paid_on"]
    payments = "Received from you, net" if paid < 0 else "Paid to you"
    lines[f"{payments}, up to {in_words(last)}" if last else payments] = 0 - paid
    result = "Balance carried forward" if statement["due_usd"] < 0 else "Balance due to you"
    return lines | {result: statement["due_usd"]}


def _outcome(statement: Row) -> str:
    due, own = statement["due_usd"], statement["customer_usd"] or 0
    if statement["balance_status"] == "no_payments":
        return "Payments are not shown on this statement."
    if due is None:
        return "We are checking our record of payments. A later statement will give the balance."
    if due < 0:
        return f"You owe {money(-due)}. It is carried forward, and set against your later credits."
    if statement["version"] == 1 and due < own:
        return (
            f"{money(own - due)} that was carried forward or already paid is set against this "
            "month's credit."
        )
    return ""


def _terms(statement: Row, has_events: bool) -> dict[str, str]:
    terms = {
        "Your part": "Your contract's share of what PJM, the grid operator, pays or charges for "
        "your site, rounded to the cent for each day. A positive amount is owed to you, and a "
        "negative one by you."
    }
    if statement["estimated_usd"]:
        terms["Estimate"] = "Our calculation, which PJM has yet to confirm. It may change."
    if statement["held_count"]:
        terms["Held"] = "Not yet known, and in no total. A later version will give it."
    if statement["carried_usd"]:
        terms["Under review"] = "It stands as last stated while its data are checked."
    if has_events:
        terms["Target load"] = "The average metered load to stay at or under."
        terms["Expected, delivered"] = (
            "The average reduction that was asked of the site, and that PJM's rules count. Both "
            "include line losses. A dash is a figure that is not yet known, or does not apply."
        )
    return terms
