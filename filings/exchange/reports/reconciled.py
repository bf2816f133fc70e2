"""A report, matched and reconciled: what the command, REST and the site all show."""

from dataclasses import dataclass
from typing import Any

from calculations.analysis.reconciling.outcome import Reconciliation
from calculations.analysis.reconciling.reconcile import reconcile
from calculations.engine.compiled import Rulebook
from filings.exchange.reports.figures import Report
from filings.exchange.reports.matches import LEAVE_OUT, Chosen, Matches, Unmatched
from filings.exchange.reports.matching import match


@dataclass(frozen=True, eq=False)
class Reconciled:
    report: Report
    matches: Matches
    outcome: Reconciliation

    @property
    def agrees(self) -> bool:
        return self.outcome.agrees and not self.matches.unmatched

    @property
    def is_complete(self) -> bool:
        """Whether no figure was taken as given, unmatched or left out."""
        return not (self.outcome.unchecked or self.matches.unmatched or self.left_out)

    @property
    def left_out(self) -> list[Unmatched]:
        return [found for found, target in self.matches.chosen if target == LEAVE_OUT]

    @property
    def notes(self) -> list[str]:
        return [*self.outcome.notes, *self.report.notes, *self.matches.notes]

    def as_dict(self) -> dict[str, Any]:
        return {
            **self.outcome.as_dict(),
            "agrees": self.agrees,
            "complete": self.is_complete,
            "unmatched": [
                figure for found in self.matches.unmatched for figure in found.as_dicts()
            ],
            "left_out": [figure for found in self.left_out for figure in found.as_dicts()],
            "notes": self.notes,
        }


def reconcile_report(
    report: Report, rulebook: Rulebook, chosen: Chosen | None = None
) -> Reconciled:
    matches = match(report, rulebook, chosen)
    return Reconciled(report, matches, reconcile(matches.stated))
