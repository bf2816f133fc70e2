"""What a filing still needs that the annual statement cannot give, the heaviest first."""

from calculations.analysis.checklist import assets, business, reinsurance, unplaced
from calculations.analysis.checklist.filed import filed_figures
from calculations.analysis.checklist.survey import Item, Survey
from calculations.engine.filing import Filing

__all__ = ["Item", "checklist", "filed_figures"]

_QUESTIONS = (*unplaced.QUESTIONS, *assets.QUESTIONS, *business.QUESTIONS, *reinsurance.QUESTIONS)


def checklist(filing: Filing) -> list[Item]:
    """Unread schedules lead. Other items that cannot be sized come last, the largest first."""
    if filing.rulebook.edition.formula != "life" or not filing.values:
        return []
    survey = Survey(filing)
    items = [item for question in _QUESTIONS for item in question(survey)]
    return [*unplaced.unread_schedules(survey), *sorted(items, key=_place_in_list)]


def _place_in_list(item: Item) -> tuple[bool, int, int]:
    return item.weight is None, -abs(item.weight or 0), -abs(item.amount or 0)
