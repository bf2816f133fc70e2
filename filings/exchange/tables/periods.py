"""The date or the period that a title or a cell says that figures are for."""

import re
from calendar import monthrange
from collections.abc import Iterator
from typing import NamedTuple

from calculations.engine.values import from_day_number

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NAME = rf"(?P<name>{'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR = r"(?P<year>(?:19|20)\d\d)"
_SHORT_YEAR = r"(?P<year>(?:19|20)?\d\d)"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
# The fullest first, since each match is taken out of the text.
_FORMS = [
    re.compile(rf"(?<![a-z\d$,.]){form}(?![a-z\d]|[,.]\d)")
    for form in (
        rf"{_YEAR}[-/.](?P<month>\d\d?)[-/.]{_DAY}(?:t[\d:.]+z?)?",
        rf"{_YEAR}(?P<month>[01]\d)(?P<day>[0-3]\d)?",
        rf"(?P<month>\d\d?)[-/.]{_DAY}[-/.]{_SHORT_YEAR}",
        rf"{_DAY}[ -]?{_NAME}[ ,-]*{_SHORT_YEAR}",
        rf"{_NAME} {_DAY}[ ,]+{_YEAR}",
        rf"{_NAME}(?:[ ,]+(?=\d{{4}})|-){_SHORT_YEAR}",
        rf"(?:q(?P<quarter>[1-4])|(?P<ordinal>[1-4])q)[ '-]*{_SHORT_YEAR}",
        rf"{_YEAR}[ -]?q(?P<quarter>[1-4])",
        rf"{_YEAR}[-/](?P<month>\d\d)",
        rf"(?P<month>\d\d?)/{_YEAR}",
        rf"(?:fy|ye|cy) ?'?{_SHORT_YEAR}",
        _YEAR,
    )
]


class Period(NamedTuple):
    year: int
    month: int = 12
    day: int = 0  # if none is given

    @property
    def ends_a_month(self) -> bool:
        """Its last business day may be as much as three days early."""
        return not self.day or self.day >= monthrange(self.year, self.month)[1] - 3

    @property
    def ends_a_year(self) -> bool:
        return self.month == 12 and self.ends_a_month


def periods_in(text: str) -> Iterator[tuple[Period, str]]:
    """Each with the words before it."""
    rest = plain = " ".join(text[:400].lower().replace("_", " ").split())
    for form in _FORMS:
        for found in form.finditer(rest):
            if period := _period(found.groupdict()):
                rest = rest[: found.start()] + " " * len(found[0]) + rest[found.end() :]
                yield period, plain[: found.start()]


def period_of(text: str) -> Period | None:
    if re.fullmatch(r"[345]\d{4}", text):  # a spreadsheet's day number
        text = from_day_number(int(text)).isoformat()
    return next((period for period, _ in periods_in(text)), None)


def _period(parts: dict[str, str | None]) -> Period | None:
    year, day = int(parts["year"] or 0), int(parts.get("day") or 0)
    month = int(parts.get("month") or 12)
    if name := parts.get("name"):
        month = _MONTHS.index(name) + 1
    elif quarter := parts.get("quarter") or parts.get("ordinal"):
        month = 3 * int(quarter)
    elif month > 12 >= day:
        month, day = day, month
    return Period(year + 2000 * (year < 100), month, day) if 1 <= month <= 12 and day < 32 else None
