"""Keeps a company's reconciled report as its report for that year, for later years to build on."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from filings.errors import Conflict
from filings.models import Company, Filing, Route
from filings.models.reconciliations import ReconciledReport
from filings.selectors.documents import snapshot
from filings.selectors.kept_reports import kept_before, signed_filings
from filings.selectors.trend_history import history_from
from filings.services.entries import lock_draft, write_entries
from filings.services.reconciling.readiness import lock_for_use
from filings.services.reconciling.requests import lock, record


def obstacle_to_keeping(report: ReconciledReport) -> str:
    if signed_filings(report.company_id or 0).filter(year=report.year or 0).exists():
        return f"Your report for {report.year} was signed here, and stays the prior year."
    if not report.headline["has_totals"]:
        return "The report does not give both its ACL and its TAC, so it cannot show as filed."
    return ""


def kept_instead(report: ReconciledReport) -> ReconciledReport | None:
    """Another that is kept for the same year."""
    alike = ReconciledReport.objects.filter(
        company=report.company_id, formula=report.formula, year=report.year, kept=True
    )
    return alike.exclude(pk=report.pk).defer(*ReconciledReport.BULK).first()


@transaction.atomic
def keep(report: ReconciledReport, user: User, turn: int | None = None) -> None:
    """It takes the place of any other that is kept for its year."""
    # Two members may keep two reports of one year at once.
    Company.objects.select_for_update(no_key=True).filter(pk=report.company_id or 0).first()
    locked, _ = lock_for_use(report, user, turn)
    if obstacle := obstacle_to_keeping(locked):
        raise Conflict.because(obstacle, "not_kept")
    if other := kept_instead(locked):
        _set_kept(other, user, False)
    _set_kept(locked, user, True)


@transaction.atomic
def stop_keeping(report: ReconciledReport, user: User) -> None:
    if (locked := lock(report, user)).kept:
        _set_kept(locked, user, False)


def _set_kept(report: ReconciledReport, user: User, kept: bool) -> None:
    report.kept = kept
    report.save(update_fields=["kept"])
    record(report, user, f"is {'' if kept else 'no longer '}kept for {report.year}")


def history_to_fill(report: ReconciledReport) -> dict[Filing, dict[str, Any]]:
    """For each later draft, the blank lines of its trend test that this kept report can give."""
    later = Filing.objects.filter(
        company=report.company_id or 0, status=Filing.Status.DRAFT, year__gt=report.year or 0
    )
    found = {}
    for draft in later.order_by("year"):
        if kept_before(draft.company_id, draft.blank).filter(pk=report.pk).exists():
            held, known = snapshot(draft).document["values"], history_from([report], draft)
            if blank := {at: v for at, v in known.items() if v is not None and at not in held}:
                found[draft] = blank
    return found


@transaction.atomic
def fill_history(report: ReconciledReport, user: User, draft: Filing) -> int:
    """Gives the number of cells filled. What was entered stays."""
    locked = lock(report, user)
    lock_draft(draft)
    if not locked.kept or not (values := history_to_fill(locked).get(draft)):
        raise Conflict.because("This report has nothing for that draft's trend test.", "no_gaps")
    note = f"From the company's own report for {locked.year}"
    return len(write_entries(draft, user, Route.ROLL_FORWARD, values, note=note).edits)
