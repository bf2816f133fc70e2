"""Matches a report's figures to our cells."""

from calculations.analysis.reconciling.stated import Stated
from calculations.engine.compiled import Rulebook
from filings.exchange.reports.figures import Report
from filings.exchange.reports.matches import Chosen, Matches, Unmatched


def match(report: Report, rulebook: Rulebook, chosen: Chosen | None = None) -> Matches:
    values, figures, unmatched = {}, {}, []
    for figure in report.figures:
        address = f"{figure.page}:{figure.line}:{figure.column}"
        try:
            location = rulebook.locate(address)
            if (value := location.cell.type.parse(figure.value)) is not None:
                values[location], figures[location] = value, figure
        except ValueError as error:
            unmatched.append(Unmatched(address, address, str(error), (figure,), ()))
    whole = frozenset(report.titles.keys() & rulebook.pages.keys())
    return Matches(Stated(rulebook, values, whole), figures, tuple(unmatched))
