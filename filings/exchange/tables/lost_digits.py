"""A spreadsheet saves a long number to CSV as it shows it: 1.16E+09."""

import re

from calculations.engine.errors import quoted
from calculations.engine.values import Date, Text, ValueType

_SHORTENED = re.compile(r"[\s$(+-]*\d+(?:[.,](\d+))?[eE](\+?)(\d{1,3})[\s)]*")
_LONGEST_EXACT = 1e15


def has_lost_digits(cell: object, type: ValueType) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, float) and isinstance(type, Text) and abs(cell) >= _LONGEST_EXACT
    found = ("E" in cell or "e" in cell) and _SHORTENED.fullmatch(cell[:100])
    if not found or isinstance(type, Date):
        return False
    if isinstance(type, Text):
        return bool(found[2])  # without the plus sign it may be a CUSIP
    return int(found[3]) > len(found[1] or "")


def lost_digits_note(where: str, left: str) -> str:
    return (
        f"Digits were lost in {where}: {quoted(left)} is rounded, and is read as it stands. "
        "Export the file again, with the column formatted to show every digit."
    )
