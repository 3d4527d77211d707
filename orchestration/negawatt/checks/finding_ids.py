"""A finding's id, by which a person accepts it."""

import hashlib


def finding_id(*facts: object) -> str:
    """The same for the same facts, on any machine. The letter keeps a spreadsheet from reading it
    as a number."""
    return "f" + hashlib.sha256("\x1f".join(map(str, facts)).encode()).hexdigest()[:12]
