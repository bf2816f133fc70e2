"""Whether a company may yet use a reconciled report for its filings."""

from django.contrib.auth.models import User

from filings.errors import Conflict
from filings.models import Company
from filings.models.reconciliations import ReconciledReport
from filings.selectors.reconciliations import answers_have_changed, rules_have_changed
from filings.services.reconciling.requests import lock


def obstacle_to_use(report: ReconciledReport) -> str:
    if report.company_id is None:
        return "Only a company's own report can be used for its filings."
    if report.is_pending or report.reconciled_at is None:
        return "The report has not been reconciled yet."
    if not report.is_own:
        return "The report names another company. Say that it is yours before you use it."
    if report.year is None:
        return "State the report's year before you use it."
    if rules_have_changed(report) or answers_have_changed(report):
        return "Reconcile the report again before you use it."
    if not report.entries and not report.headline["unchecked"]:
        return "The report gave no entries to use."
    return ""


def lock_for_use(
    report: ReconciledReport, user: User, turn: int | None
) -> tuple[ReconciledReport, Company]:
    """`turn` is that of the result which the user saw, if it may be older."""
    locked = lock(report, user)
    if obstacle := obstacle_to_use(locked):
        raise Conflict.because(obstacle, "not_ready")
    if turn not in (None, locked.turn):
        raise Conflict.because("The report was reconciled again. Look it over.", "outdated")
    assert locked.company is not None
    return locked, locked.company
