"""What an owner may ask: reconcile a report, do it again, answer its questions, delete it."""

import hashlib
from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.http import Http404
from django.utils import timezone

from calculations import InputError
from calculations.engine.errors import shortened
from calculations.rulebook.catalog import get_edition
from calculations.rulebook.editions import EDITIONS
from filings.errors import Conflict
from filings.exchange import limits
from filings.exchange.importing.plan import UNITS
from filings.exchange.reports.matches import LEAVE_OUT
from filings.models.reconciliations import Owner, ReconciledReport, RememberedMatches, owned_by
from filings.selectors.reconciliations import require_actor
from filings.services import audit
from filings.services.reconciling.background import JOBS

_EARLIEST_YEAR = 2010


def years_offered() -> range:
    """The latest first."""
    latest = max(timezone.localdate().year, *(edition.year for edition in EDITIONS.values()))
    return range(latest, _EARLIEST_YEAR - 1, -1)


def start(
    user: User, owner: Owner, file: "UploadedFile[Any]", *, year: str = "", edition: str = ""
) -> ReconciledReport:
    """Store the file and have it read. A refusal is recorded on the report, not raised."""
    require_actor(user, owner)
    limits.check_size(file.size or 0)
    asked, content = _asked(year, edition, ""), file.read()
    with transaction.atomic():
        report = ReconciledReport.objects.create(
            **owned_by(owner),
            user=user,
            # The end of a name is kept, since it tells the format.
            file_name=shortened((file.name or "file")[-120:], 120),
            file_digest=hashlib.sha256(content).hexdigest(),
            content=content,
            asked=asked,
        )
        record(report, user, "was uploaded")
        JOBS.ring(report.pk)
    return report


@transaction.atomic
def reconcile_again(
    report: ReconciledReport, user: User, *, year: str = "", edition: str = "", unit: str = ""
) -> None:
    """Under today's rules and answers. What is left blank is as the file says."""
    locked = lock(report, user)
    if not (locked.as_read or locked.content):
        raise Conflict.because("The file is no longer held. Upload it again.", "no_file")
    locked.asked = _asked(year, edition, unit)
    _queue(locked)
    record(locked, user, "was asked for again")


@transaction.atomic
def answer(report: ReconciledReport, user: User, targets: Mapping[str, str]) -> None:
    """Remember where these of its questions go, by key, and reconcile it again."""
    locked = lock(report, user)
    questions = {question["key"]: question for question in locked.workings.get("questions", [])}
    if not targets:
        raise InputError.at("", "Choose where at least one of them goes.")
    given = {}
    for key, target in targets.items():
        options = questions.get(key, {}).get("options", [])
        labels = {LEAVE_OUT: "Left out", **{one["target"]: one["label"] for one in options}}
        if key not in questions or target not in labels:
            message = "The questions have changed since you saw them. Nothing was remembered."
            raise Conflict.because(message, "outdated")
        on = timezone.localdate().isoformat()
        given[key] = {"target": target, "label": labels[target], "by": user.username, "on": on}
    matches = _lock_matches(locked)
    matches.answers.update(given)
    matches.save()
    _queue(locked)
    record(locked, user, "had matches remembered")


@transaction.atomic
def take_back(report: ReconciledReport, user: User, key: str) -> None:
    locked = lock(report, user)
    if key not in locked.workings.get("answered", {}):
        raise Conflict.because("This report has no such answer.", "outdated")
    matches = _lock_matches(locked)
    matches.answers.pop(key, None)
    matches.save()
    _queue(locked)
    record(locked, user, "had a match taken back")


@transaction.atomic
def vouch_for(report: ReconciledReport, user: User) -> None:
    """A member says that a report which names another company is this one's all the same."""
    locked = lock(report, user)
    if locked.company_id is None or locked.reconciled_at is None:
        raise Conflict.because("Only a company's reconciled report can be its own.", "no_result")
    locked.is_own = locked.vouched_for = True
    locked.save(update_fields=["is_own", "vouched_for"])
    record(locked, user, "names another company, and was said to be this one's")


@transaction.atomic
def delete(report: ReconciledReport, user: User) -> None:
    """What a draft took from it stays, and so do the remembered matches."""
    locked = lock(report, user)
    record(locked, user, "was deleted")
    locked.delete()


def lock(report: ReconciledReport, user: User) -> ReconciledReport:
    """A fresh copy for someone who may act on it, locked until the transaction ends."""
    require_actor(user, report.owner)
    row = ReconciledReport.objects.filter(pk=report.pk).defer(*ReconciledReport.BULK)
    if (locked := row.select_for_update().first()) is None:
        raise Http404("There is no such reconciliation.")
    return locked


def record(report: ReconciledReport, user: User, what: str) -> None:
    """A state's is recorded under no company, since that company's officers would read it."""
    audit.record(audit.Kind.RECONCILIATION, f"{report} {what}.", actor=user, company=report.company)


def _asked(year: str, edition: str, unit: str) -> dict[str, Any]:
    years = years_offered()
    if year and year not in map(str, years):
        raise InputError.at("year", f"Give a year from {years[-1]} to {years[0]}.")
    if unit and unit not in UNITS:
        raise InputError.at("unit", f"Choose one of: {', '.join(UNITS)}.")
    given = {
        "year": year and int(year),
        "edition": edition and get_edition(edition).name,
        "unit": unit,
    }
    return {name: value for name, value in given.items() if value}


def _lock_matches(report: ReconciledReport) -> RememberedMatches:
    held = RememberedMatches.objects.select_for_update()
    return held.get_or_create(None, **owned_by(report.owner), formula=report.formula)[0]


def _queue(locked: ReconciledReport) -> None:
    ReconciledReport.objects.filter(pk=locked.pk).update(
        asked=locked.asked,
        status=ReconciledReport.Status.QUEUED,
        turn=locked.turn + 1,
        attempts=0,
        progress=0,
        touched_at=timezone.now(),
    )
    JOBS.ring(locked.pk)
