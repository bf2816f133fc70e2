"""Which year's report is being prepared."""

from collections.abc import Collection

from calculations.engine.editions import Edition
from calculations.rulebook.editions import EDITIONS
from filings.models import State


def year_next_due(state: State) -> int:
    """Last year until its due date has passed, and then this year."""
    today = state.calendar.today()
    return today.year - 1 if today <= state.due_date(today.year - 1) else today.year


def edition_to_offer(state: State, formula: str, taken: Collection[int] = ()) -> Edition:
    """That of the year next due, or else the nearest that the company has not begun."""
    year = year_next_due(state)
    return min(
        (edition for edition in EDITIONS.values() if edition.formula == formula),
        key=lambda edition: (edition.year in taken, abs(edition.year - year), -edition.year),
    )


def statement_editions(state: State) -> tuple[list[Edition], Edition]:
    """The reports that a statement can start, and that of the latest year to have ended."""
    life = sorted((e for e in EDITIONS.values() if e.formula == "life"), key=lambda e: -e.year)
    this_year = state.calendar.today().year
    return life, next((edition for edition in life if edition.year < this_year), life[-1])
