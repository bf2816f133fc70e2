"""Which of a report's figures belong in which of our cells, and which found no place."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calculations.analysis.reconciling.stated import Stated
from calculations.engine.cells import Location
from filings.exchange.reports.figures import Figure

# A user's own matches, which can be remembered: by `Unmatched.key`, one of `Option.target`.
Chosen = Mapping[str, str]
LEAVE_OUT = "none"  # the target of what has no place in our blank


@dataclass(frozen=True)
class Option:
    target: str  # by lasting names, so that it outlives a renumbering
    label: str


@dataclass(frozen=True)
class Unmatched:
    """One question for the user: a page, a line or a column of theirs, with its figures."""

    key: str  # the same in next year's report from the same software; at most 200 characters
    label: str  # as they print it
    reason: str
    figures: tuple[Figure, ...]
    options: tuple[Option, ...]  # the likeliest first; none if only the file can be mended

    def as_dicts(self) -> list[dict[str, Any]]:
        return [
            {
                "page": figure.page,
                "line": figure.line,
                "column": figure.column,
                "value": figure.value,
                "caption": figure.caption,
                "place": figure.place,
                "reason": self.reason,
                "key": self.key,
            }
            for figure in self.figures
        ]


@dataclass(frozen=True, eq=False)
class Matches:
    stated: Stated
    figures: Mapping[Location, Figure]  # where each stated value came from
    unmatched: tuple[Unmatched, ...] = ()  # only what holds something other than zero
    # What `Chosen` decided, with the target; those left out still hold their figures.
    chosen: tuple[tuple[Unmatched, str], ...] = ()
    notes: tuple[str, ...] = ()  # sentences: lines matched by caption under another number
