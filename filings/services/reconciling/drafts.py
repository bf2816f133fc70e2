"""Puts a company's reconciled report into a draft: its entries, and the differences it adopts."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from calculations import InputError
from calculations.rulebook.pages.counterparties.control_filed import STATEMENT_YEAR
from filings.models import Filing, Route
from filings.models.reconciliations import ReconciledReport
from filings.selectors.documents import snapshot
from filings.selectors.kept_reports import unchecked_overrides
from filings.selectors.reconciliations import filing_in_its_year
from filings.selectors.trend_history import history_from
from filings.services.creating import create_filing
from filings.services.entries import lock_draft, write_entries
from filings.services.errors import Conflict
from filings.services.reconciling.readiness import lock_for_use
from filings.services.reconciling.requests import record


@dataclass(frozen=True)
class Adopted:
    """Causes, by address, whose figures are to stand as overrides."""

    addresses: Collection[str] = ()
    reason: str = ""


NONE_ADOPTED = Adopted()


@transaction.atomic
def start_draft(
    report: ReconciledReport, user: User, adopted: Adopted = NONE_ADOPTED, turn: int | None = None
) -> Filing:
    """Refused if the company has a filing for the year."""
    locked, company = lock_for_use(report, user, turn)
    overrides = _overrides(locked, adopted)
    draft = create_filing(user, company, locked.edition, locked.proposals)
    _fill(locked, user, draft, overrides)
    return draft


@transaction.atomic
def replace_draft(
    report: ReconciledReport,
    user: User,
    revision: int | None,
    adopted: Adopted = NONE_ADOPTED,
    turn: int | None = None,
) -> Filing:
    """`revision` is that of the draft which the user agreed to replace."""
    locked, _ = lock_for_use(report, user, turn)
    draft = _lock_its_draft(locked)
    if revision != draft.revision:
        message = "The draft has changed since you looked, so nothing was replaced."
        raise Conflict.because(message, "conflict")
    _fill(locked, user, draft, _overrides(locked, adopted))
    return draft


@transaction.atomic
def adopt(
    report: ReconciledReport, user: User, adopted: Adopted, turn: int | None = None
) -> Filing:
    """Into the draft as it stands. An override that it already has is never replaced."""
    locked, _ = lock_for_use(report, user, turn)
    draft = _lock_its_draft(locked)
    if not takes_differences(locked, draft):
        message = f"The {draft.year} draft was not made from this report for {locked.year}."
        raise Conflict.because(message, "other_year")
    if not (overrides := _overrides(locked, adopted)):
        raise InputError.at("", "Tick the differences to adopt.")
    if taken := sorted(overrides.keys() & snapshot(draft).document["overrides"].keys()):
        raise Conflict.because(f"{taken[0]} is already overridden in the draft.", "overridden")
    note = f"Adopted from the company's own report for {locked.year}"
    write_entries(draft, user, Route.IMPORT, overrides=overrides, note=note)
    return draft


def draft_obstacle(report: ReconciledReport, filing: Filing | None) -> str:
    """Why the filing of the report's year cannot take anything from it, if it cannot."""
    if filing is None:
        return ""
    if not filing.is_draft:
        return f"Your {filing.year} filing has been submitted. Amend it to have a draft."
    if (filing.edition, filing.proposals) != (report.edition, report.proposals):
        return (
            f"Your {filing.year} draft is on another edition, or other proposals, than this "
            "report was reconciled under. Discard it to start one from the report."
        )
    return ""


def takes_differences(report: ReconciledReport, draft: Filing) -> bool:
    """Another year's figure has no place among this year's entries."""
    return report.year == draft.year or report.draft_id == draft.pk


def _lock_its_draft(report: ReconciledReport) -> Filing:
    if (filing := filing_in_its_year(report)) is None:
        raise Conflict.because(f"There is no {report.blank.year} draft.", "no_draft")
    if obstacle := draft_obstacle(report, filing):
        raise Conflict.because(obstacle, "locked")
    return lock_draft(filing)


def _overrides(report: ReconciledReport, adopted: Adopted) -> dict[str, Any]:
    theirs = {cause["address"]: cause["theirs"] for cause in report.result["causes"]}
    if not theirs.keys() >= set(adopted.addresses):
        raise Conflict.because("The differences have changed since you saw them.", "outdated")
    if adopted.addresses and not adopted.reason.strip():
        raise InputError.at("", "Give a reason for the differences that you adopt.")
    return {at: {"value": theirs[at], "reason": adopted.reason} for at in adopted.addresses}


def _fill(report: ReconciledReport, user: User, draft: Filing, adopted: dict[str, Any]) -> None:
    """The draft is left with the report's entries, and no others."""
    rulebook, held = draft.rulebook, snapshot(draft).document
    values = {**dict.fromkeys(held["values"]), **report.entries}
    if report.year != draft.year:
        values.update(history_from([report], draft))
        if STATEMENT_YEAR in rulebook.cells:  # an error, until the figures are this year's
            values[rulebook.address_of(STATEMENT_YEAR)] = str(report.year)
    write_entries(
        draft,
        user,
        Route.IMPORT,
        {at: value for at, value in values.items() if not rulebook.locate(at).cell.spec.supplied},
        {**dict.fromkeys(held["overrides"]), **unchecked_overrides(report), **adopted},
        note=f"From the company's own report for {report.year}",
    )
    report.draft_id = draft.pk
    report.save(update_fields=["draft_id"])
    record(report, user, f"filled the {draft.year} draft")
