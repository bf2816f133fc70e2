"""Figures that the statement prints twice."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from calculations.engine.cells import Place
from filings.exchange.annual_statement.statement import Figure

_QUESTIONS = "General Interrogatories Part 1"
_HISTORY = "Five-Year Historical Data"
_NEGLIGIBLE = 1000


class Disagreement(NamedTuple):
    subject: str
    first: Sequence[Place]
    second: Sequence[Place]
    amounts: tuple[Decimal, Decimal]

    @property
    def shows_scaled_notes(self) -> bool:
        """Notes in thousands foot as well as any, and may say so only once."""
        noted, other = self.amounts
        is_in_notes = self.first[0].schedule.startswith("Note")
        return is_in_notes and any(
            abs(noted * unit - other) < unit < other for unit in (10**3, 10**6)
        )

    def __str__(self) -> str:
        first, second = (places[0].schedule for places in (self.first, self.second))
        return (
            f"The statement disagrees with itself on {self.subject}: {self.amounts[0]:,} by "
            f"{first}, and {self.amounts[1]:,} by {second}. Each was read as printed."
        )


def _in(schedules: str, line: str, columns: str = "1") -> list[Place]:
    return [Place(s, line, c.strip()) for s in schedules.split(", ") for c in columns.split(",")]


_ANNUITIES = "Note 32A, Note 32B, Note 32C"
_TIES = (
    ("total assets", _in("Page 2", "28", "3"), _in("Page 3", "39")),
    ("total assets", _in(_HISTORY, "21"), _in("Page 2", "26", "3")),
    ("capital and surplus", _in("Page 4", "55"), _in("Page 3", "38")),
    ("the asset valuation reserve", _in(_HISTORY, "26"), _in("Page 3", "24.01")),
    ("annuity reserves", _in("Note 32D", "1"), _in("Exhibit 5", "0299999", "2")),
    ("annuity and deposit reserves", _in(_ANNUITIES, "5", "4"), _in("Note 32D", "12")),
    ("life reserves", _in("Note 33D", "1"), _in("Exhibit 5", "0199999", "2")),
    (
        "separate account reserves with guarantees",
        _in(_ANNUITIES, "5", "2") + _in("Note 33B", "5", "3"),
        _in("Note 35B", "2c", "1,2,3"),
    ),
    *(
        (subject, _in("Note 5L(1)", line, "5"), _in(_QUESTIONS, question, ""))
        for subject, line, question in (
            ("repurchase agreements", "c", "26.21"),
            ("FHLB stock", "i", "26.27"),
            ("deposits with states", "j", "26.28"),
            ("collateral pledged to an FHLB", "l", "26.31"),
            ("other collateral pledged", "m", "26.30"),
        )
    ),
)


def admits_too_little(figures: Mapping[Place, Figure | None]) -> bool:
    """Deferred tax assets are no less before liabilities come off, unless the note is scaled."""
    gross, net = Place("Note 9A(2)", "d", "3"), figures.get(Place("Page 2", "18.2", "3"))
    if gross not in figures or not net:
        return False
    admitted = figures[gross]
    return (admitted.amount if admitted else 0) < net.amount / 2


def disagreements(figures: Mapping[Place, Figure | None]) -> Iterator[Disagreement]:
    def total(places: Sequence[Place]) -> Decimal:
        return sum((f.amount for place in places if (f := figures[place])), Decimal(0))

    for subject, first, second in _TIES:
        if all(place in figures for place in (*first, *second)):
            amounts = total(first), total(second)
            if abs(amounts[0] - amounts[1]) > _NEGLIGIBLE:
                yield Disagreement(subject, first, second, amounts)
