"""Which of a page's columns each of theirs is."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from calculations.engine.cells import Column
from calculations.engine.errors import quoted, shortened
from calculations.engine.pages import Page
from filings.exchange.reports.figures import Figure
from filings.exchange.reports.matches import Option
from filings.exchange.reports.matching.labels import spelled
from filings.exchange.reports.matching.questions import Questions
from filings.exchange.reports.matching.wording import Captions, wording

_FACTOR = "factor"
_VAGUE = frozenset(("amount", "value", "entry", "statement"))  # these could head any column
_MOSTLY = 0.6


class TheirColumn(NamedTuple):
    label: str  # as `spelled`
    heading: str

    @classmethod
    def of(cls, figure: Figure) -> "TheirColumn":
        return cls(spelled(figure.column), figure.heading)

    def __str__(self) -> str:
        label = shortened(self.label, 60)
        return " ".join(filter(None, (label and f"({label})", shortened(self.heading, 80))))


def column_label(column: Column) -> str:
    return f"({column.label}) " * column.is_numbered + column.plain_heading


class Columns:
    def __init__(self, page: Page, edition: str, questions: Questions) -> None:
        self._page, self._edition, self._questions = page, edition, questions
        self._columns = list(page.columns.values())
        self._headings = Captions(column.heading for column in self._columns)
        self._by_label = {spelled(column.label): at for at, column in enumerate(self._columns)}

    def find(self, figures: Mapping[TheirColumn, list[Figure]]) -> dict[TheirColumn, Column]:
        guesses = {theirs: self._guess(theirs) for theirs in figures}
        found = {t: self._columns[at] for t, at in guesses.items() if isinstance(at, int)}
        since = len(self._questions.open)
        for theirs, reason in guesses.items():
            if isinstance(reason, str):
                words = wording(theirs.heading).key or self._edition
                about = ("column", self._page.code, theirs.label, words)
                label = f"{self._page.code} column {str(theirs) or 'with no number'}"
                offer = partial(self._offer, theirs, found)
                if column := self._questions.ask(about, label, reason, figures[theirs], offer):
                    found[theirs] = column
        self._questions.withdraw_taken(since)
        return found

    def _guess(self, theirs: TheirColumn) -> int | str:
        """Our column's place, or why there is none."""
        at = self._by_label.get(theirs.label)
        if at is not None:
            column = self._columns[at]
            if column.is_numbered and self._is_headed_otherwise(theirs.heading, at):
                return f"Our column ({column.label}) is {quoted(column.plain_heading)}."
            return at
        if theirs.label[:1].isdigit():
            return f"Our {self._page.code} has no column of this number."
        if not any(theirs):
            return "The file does not show which column these are in."
        at = self._headings.only(theirs.heading or theirs.label)
        if at is None and theirs.label == _FACTOR:
            factors = [n for n, c in enumerate(self._columns) if c.times or c.name == _FACTOR]
            at = factors[0] if len(factors) == 1 else None
        return f"Its heading names no one column of our {self._page.code}." if at is None else at

    def _is_headed_otherwise(self, heading: str, at: int) -> bool:
        theirs, ours = (set(wording(text).words) for text in (heading, self._columns[at].heading))
        if not theirs:
            return False
        fits = [self._headings.overlap(heading, other) for other in range(len(self._columns))]
        if max(fits) >= _MOSTLY and max(fits) > fits[at]:
            return True
        return not (fits[at] or theirs <= _VAGUE or ours <= _VAGUE)

    def _offer(
        self, theirs: TheirColumn, found: Mapping[TheirColumn, Column]
    ) -> dict[Option, Column]:
        # One column of theirs may be headed differently on each sheet that it runs over.
        taken = {column.name for other, column in found.items() if other.label != theirs.label}
        fits = {
            column: (
                self._headings.overlap(theirs.heading or theirs.label, at),
                spelled(column.label) == theirs.label,
            )
            for at, column in enumerate(self._columns)
            if column.name not in taken
        }
        return {
            Option(f"{self._page.code}.*.{column.name}", column_label(column)): column
            for column in sorted(fits, key=fits.__getitem__, reverse=True)
        }
