"""Numbers and dates as people write them."""

import re
from datetime import date, datetime
from decimal import Decimal

from calculations.engine.errors import quoted

LIMIT = Decimal(10) ** 15

_BLANK_MARKS = re.compile(r"\$?\s*[-\u2010-\u2015\u2212]{1,2}|x{3,}|", re.IGNORECASE)
_PLAIN = re.compile(r"(\d+\.?\d*|\.\d+)(e[+-]?\d{1,4})?", re.IGNORECASE | re.ASCII)
_GROUPED = re.compile(r"[1-9]\d{0,2}([, \u00a0\u202f'])\d{3}(\1\d{3})*(\.\d*)?", re.ASCII)
_SIGNED = re.compile(r"(?P<before>[-+(]?)\s*(?P<digits>[^\s()+-].*?)\s*(?P<after>[-)]?)")
_MIDNIGHT = re.compile(r"[ T]\d{1,2}:\d{2}(:\d{2}(\.\d+)?)?( ?[AP]M|Z)?$", re.IGNORECASE)
_DATE_FORMATS = (
    "%Y-%m-%d",
    "%m/%d/%Y",
    "%Y/%m/%d",
    "%m-%d-%Y",
    "%d-%b-%Y",
    "%d %b %Y",
    "%d %B %Y",
    "%b %d, %Y",
    "%B %d, %Y",
)


def is_blank_mark(text: str) -> bool:
    """Nothing, a lone dash or the blank's XXX."""
    return _BLANK_MARKS.fullmatch(text.strip()) is not None


def read_number(raw: object) -> Decimal:
    """A finite decimal under the limit, from a number or from text such as `($1,234)`."""
    if isinstance(raw, str):
        number = _number_from_text(raw)
    elif isinstance(raw, float):
        number = Decimal(repr(raw))
    elif isinstance(raw, int | Decimal) and not isinstance(raw, bool):
        number = Decimal(raw)
    else:
        raise ValueError(f"{quoted(raw)} is not a number.")
    if not number.is_finite():
        raise ValueError(f"{quoted(raw)} is not a number.")
    return within_limit(number)


def within_limit(number: Decimal) -> Decimal:
    if number.copy_abs() >= LIMIT:
        raise ValueError("The amount must be under 1,000,000,000,000,000.")
    return number


def _number_from_text(raw: str) -> Decimal:
    text = raw.replace("$", "", 1).replace("\u2212", "-").strip()
    if _PLAIN.fullmatch(text) and len(text) <= 100:
        return Decimal(text)
    parts = _SIGNED.fullmatch(text) if len(text) <= 100 else None
    if parts:
        signs, digits = parts["before"] + parts["after"], parts["digits"]
        if grouped := _GROUPED.fullmatch(digits):
            digits = digits.replace(grouped[1], "")
        if signs in ("", "+", "-", "()") and _PLAIN.fullmatch(digits):
            return Decimal(digits) if signs in ("", "+") else Decimal(digits).copy_negate()
    raise ValueError(f"{quoted(raw)} is not a number. Write it like 1,234,567 or (1,234) or 0.25.")


def read_date(raw: object) -> date:
    if isinstance(raw, date):
        return raw.date() if isinstance(raw, datetime) else raw
    if isinstance(raw, str) and len(raw) <= 60:
        text = _MIDNIGHT.sub("", raw.strip())
        for form in _DATE_FORMATS:
            try:
                return datetime.strptime(text, form).date()
            except ValueError:
                continue
    raise ValueError(f"{quoted(raw)} is not a date. Write it like 2030-06-20 or 6/20/2030.")
