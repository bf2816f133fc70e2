"""How a sheet writes its amounts: their unit, their currency and their decimal mark."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from calculations import InputError
from calculations.engine.errors import quoted
from filings.exchange.reports.figures import Figure
from filings.exchange.tables.conventions import decimal_mark, decimal_marks, with_decimal_point
from filings.exchange.tables.sheet import Sheet
from filings.exchange.tables.unit_words import POWERS, Unit, foreign_currency, units_in

_NUMERIC = re.compile(r"[-+(]?[\d.,\s]{1,100}[%)\-]*")
_ASK = "Say whether the amounts are in dollars, thousands or millions."


def with_decimal_points(figures: Sequence[Figure]) -> list[Figure]:
    """Where a sheet holds its figures as text, and every one that tells has a decimal comma."""
    numeric = {figure.value for figure in figures if _NUMERIC.fullmatch(figure.value)}
    if decimal_marks(numeric) != {","}:
        return list(figures)
    return [
        replace(figure, value=with_decimal_point(figure.value, {","}))
        if figure.value in numeric and decimal_mark(figure.value)
        else figure
        for figure in figures
    ]


class Units:
    """A column's heading outranks its sheet's head, and that outranks the cover."""

    def __init__(self, cover: Iterable[str], given: str) -> None:
        self._cover, self._given = _said(cover, "the cover"), given
        self._scaled: dict[int, None] = {}

    @property
    def notes(self) -> list[str]:
        return [
            f"Amounts in {name} are multiplied by {10**power:,}. Their rounding can show as "
            "differences."
            for name, power in POWERS.items()
            if power in self._scaled
        ]

    def applied(self, figures: list[Figure], head: Iterable[str], sheet: Sheet) -> Iterator[Figure]:
        """Raises InputError if the unit is in doubt, or the currency is another."""
        place = f"sheet {quoted(sheet.name)}"
        general = _said(head, place) or self._cover
        powers = {
            heading: self._power(_said([heading], place) or general, sheet, place)
            for heading in {figure.heading for figure in figures}
        }
        self._scaled |= dict.fromkeys(filter(None, powers.values()))
        for figure in figures:
            power = powers[figure.heading]
            yield replace(figure, power=power) if power else figure

    def _power(self, said: Sequence[Unit], sheet: Sheet, place: str) -> int:
        powers = {unit.power for unit in said}
        words = " and ".join(sorted({quoted(unit.words) for unit in said}))
        doubt = ""
        if None in powers or len(powers) > 1:
            doubt = f"{words} could be taken in more than one way"
        elif any(powers) and sheet.has_scaling_format:
            doubt = f"the file says {words}, but a number format may do the scaling"
        if not self._given:
            if doubt:
                raise InputError.at(place, f"Its unit is unclear: {doubt}. {_ASK}", "unit_needed")
            return next(iter(powers), 0) or 0
        if not doubt and powers - {POWERS[self._given]}:
            message = f"The unit given is {self._given}, but the file says {words}."
            raise InputError.at(place, message, "wrong_unit")
        return POWERS[self._given]


def _said(texts: Iterable[str], place: str) -> list[Unit]:
    units = []
    for text in texts:
        if currency := foreign_currency(text):
            message = f"Its amounts are in {currency}. The report is in U.S. dollars."
            raise InputError.at(place, message, "wrong_currency")
        units += units_in(text)
    return units
