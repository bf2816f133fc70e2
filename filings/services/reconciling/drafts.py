"""Puts a company's reconciled report into a draft: its entries, and the differences it adopts."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from calculations import Filing as Document
from calculations import InputError
from calculations.rulebook.pages.counterparties.control_filed import STATEMENT_YEAR
from filings.errors import Conflict
from filings.models import Filing, Route
from filings.models.reconciliations import ReconciledReport
from filings.selectors.documents import loaded, snapshot
from filings.selectors.earlier_figures import ADOPTED_NOTE, FILLED_NOTE
from filings.selectors.reconciliations import filing_in_its_year
from filings.selectors.stand_ins import stand_ins_among, stand_ins_for
from filings.selectors.trend_history import history_from
from filings.services.creating import create_filing
from filings.services.entries import lock_draft, write_entries
from filings.services.reconciling.readiness import lock_for_use
from filings.services.reconciling.requests import lock, record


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
    held = snapshot(draft).document["overrides"]
    if taken := sorted(overrides.keys() & held.keys()):
        raise Conflict.because(f"{taken[0]} is already overridden in the draft.", "overridden")
    if moved := _on_other_entries(locked, draft, overrides):
        message = (
            f"The draft's entries behind {moved[0]} are not the report's, so its figure would hide "
            "them. Nothing was adopted. You can override it on its page."
        )
        raise Conflict.because(message, "other_entries")
    overrides.update(_stand_ins_following(locked, held, overrides))
    write_entries(
        draft, user, Route.IMPORT, overrides=overrides, note=f"{ADOPTED_NOTE}{locked.year}"
    )
    return draft


def _on_other_entries(
    report: ReconciledReport, draft: Filing, addresses: Collection[str]
) -> list[str]:
    """Those that our formula works out differently from the draft's entries and the report's."""
    now = loaded(draft)
    then = replace(Document(now.rulebook).changed(report.entries), overrides=now.overrides)
    ours, theirs = now.calculate(), then.calculate()
    return [address for address in addresses if ours[address] != theirs[address]]


def _stand_ins_following(
    report: ReconciledReport, held: dict[str, Any], adopted: Collection[str]
) -> dict[str, Any]:
    """A stand-in passes on what is adopted before it, unless someone has changed it."""
    causes = {cause["address"]: cause["theirs"] for cause in report.result["causes"]}
    earlier = [at for at in causes.keys() & held.keys() if held[at]["value"] == causes[at]]
    before, after = stand_ins_for(report, earlier), stand_ins_for(report, [*earlier, *adopted])
    return {at: after[at] for at in after if held.get(at) == before[at]}


@transaction.atomic
def remove_stand_ins(report: ReconciledReport, user: User, revision: int | None) -> Filing:
    """The draft then follows its own entries. `revision` is that which the user saw."""
    draft = _lock_its_draft(lock(report, user))
    if revision != draft.revision:
        message = "The draft has changed since you looked, so nothing was removed."
        raise Conflict.because(message, "conflict")
    removed = dict.fromkeys(stand_ins_among(snapshot(draft).document["overrides"]))
    note = "Removed the overrides that stood in for missing pages"
    write_entries(draft, user, Route.BROWSER, overrides=removed, note=note)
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
        {**dict.fromkeys(held["overrides"]), **stand_ins_for(report, adopted), **adopted},
        note=f"{FILLED_NOTE}{report.year}",
    )
    ReconciledReport.objects.filter(company=draft.company_id, draft_id=draft.pk).update(
        draft_id=None
    )
    report.draft_id = draft.pk
    report.save(update_fields=["draft_id"])
    record(report, user, f"filled the {draft.year} draft")
