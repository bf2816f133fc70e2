"""Whether a column writes 1,5 or 1.5, and 31/12 or 12/31. The column's own values decide."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from calculations.engine.errors import quoted
from calculations.engine.values import from_day_number

_AROUND = re.compile(r"[\s$%()+\-\u2212']")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DECIMAL_COMMA = re.compile(r"(\d*|[1-9]\d{0,2}(\.\d{3})+),\d+([eE]\d+)?|[1-9]\d{0,2}(\.\d{3}){2,}")
_DECIMAL_POINT = re.compile(r"(\d*|[1-9]\d{0,2}(,\d{3})+)\.\d+([eE]\d+)?|[1-9]\d{0,2}(,\d{3}){2,}")
_THREE_PARTS = re.compile(r"(\d{1,2})([./-])(\d{1,2})\2(\d{4})(?:[ T].*)?", re.ASCII)
_SERIAL = re.compile(r"\d{5}([.,]\d+)?", re.ASCII)
_COMPACT = re.compile(r"(19|20|21)\d{6}", re.ASCII)


def decimal_mark(text: str) -> str | None:
    """The decimal mark that this number must have; "?" if it could be either; None if moot."""
    digits = _AROUND.sub("", text[:100])
    if _EITHER.fullmatch(digits):
        return "?"
    if _DECIMAL_COMMA.fullmatch(digits):
        return ","
    return "." if _DECIMAL_POINT.fullmatch(digits) else None


def decimal_marks(texts: Iterable[str]) -> set[str]:
    marks = {decimal_mark(text) for text in texts if "," in text or "." in text}
    return {mark for mark in marks if mark in (",", ".")}


def with_decimal_point(text: str, marks: set[str]) -> str:
    """A number rewritten the US way, given the decimal marks that its column shows."""
    own = decimal_mark(text)
    if own == "?" and len(marks) != 1:
        raise ValueError(
            f"{quoted(text)} could have a decimal mark or a thousands separator. "
            "Leave out the separator, or write a fourth decimal place."
        )
    if own == "," and "." in marks:
        raise ValueError(f"{quoted(text)} has a decimal comma, and others here a decimal point.")
    if own == "," or (own == "?" and marks == {","}):
        return text.replace(".", "").replace(",", ".")
    return text


def date_orders(texts: Iterable[str]) -> set[str]:
    """Which of "day" and "month" some date here must start with."""
    found = filter(None, (_THREE_PARTS.fullmatch(text.strip()) for text in texts))
    firsts = {(int(parts[1]) > 12, int(parts[3]) > 12) for parts in found}
    names = {(True, False): "day", (False, True): "month"}
    return {names[first] for first in firsts if first in names}


def as_date(raw: object, orders: set[str]) -> object:
    """A date for the spellings that need a column's help. Others are left as they are."""
    text = str(raw).strip()
    if _SERIAL.fullmatch(text):
        return from_day_number(Decimal(text[:5]))
    if _COMPACT.fullmatch(text):
        return f"{text[:4]}-{text[4:6]}-{text[6:]}"
    parts = _THREE_PARTS.fullmatch(text)
    if not parts:
        return raw
    first, second, year = int(parts[1]), int(parts[3]), int(parts[4])
    if len(orders) > 1 and first != second and second <= 12:
        raise ValueError(
            f"{quoted(text)} is unclear: some dates here start with the day and some with the "
            "month. Write them like 2030-06-20."
        )
    day_first = orders == {"day"} or (parts[2] == "." and not orders)
    try:
        return date(year, second, first) if day_first else date(year, first, second)
    except ValueError:
        return raw
