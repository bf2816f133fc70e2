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
