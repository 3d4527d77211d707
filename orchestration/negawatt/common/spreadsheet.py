"""Keeps users' text from becoming a formula when a CSV file is opened in a spreadsheet."""


def as_text_cell(value: object) -> object:
    """Text that starts like a formula gets a leading apostrophe. Numbers are left alone."""
    if isinstance(value, str) and value.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r")):
        return f"'{value}"
    return value
