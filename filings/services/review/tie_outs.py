"""Ties a signed filing to the annual statement, in a worker, and leaves none pending.

Nothing here writes to the history or the audit trail, which the company reads.
"""

import hashlib
import logging
import math
import time
from collections.abc import Iterable
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from calculations import Fault, InputError, runner
from calculations.engine.errors import shortened
from filings.exchange import limits
from filings.exchange.annual_statement import read_pdf
from filings.exchange.importing.plan import Filer
from filings.exchange.printed import is_pdf
from filings.exchange.tie_out import can_be_tied, tie_out
from filings.models import Filing
from filings.models.review import StatementTieOut
from filings.selectors.documents import loaded
from filings.selectors.review.roles import require_examiner
from filings.selectors.review.tie_outs import tie_outs_for
from filings.services.errors import Conflict
from filings.services.imports import background
from filings.services.imports.watch import watched

logger = logging.getLogger(__name__)

TASK = "filings.tasks.tie_outs.run"

Status = StatementTieOut.Status
Jobs = QuerySet[StatementTieOut]
_CUT_SHORT = Fault("", "The reading could not be finished. Try it again.")
_TOO_LONG = Fault("", "The reading took longer than this site allows.")


def start(filing: Filing, user: User, file: "UploadedFile[Any] | None") -> StatementTieOut:
    """Takes the place of one that was refused or failed, but never of a result."""
    state = require_examiner(user, filing)
    if not can_be_tied(filing.rulebook):
        raise InputError.at("", f"{filing.blank.title} cannot be tied to an annual statement.")
    if file is None:
        raise InputError.at("", "Choose the annual statement's PDF.")
    limits.check_size(file.size or 0)
    if not is_pdf(content := file.read()):
        raise InputError.at("", "This is not a PDF. Choose the annual statement's PDF.")
    upload = {
        "user": user,
        "file_name": shortened((file.name or "file")[-120:], 120),
        "file_digest": hashlib.sha256(content).hexdigest(),
        "content": content,
    }
    with transaction.atomic():
        tie_outs_for(user, filing).filter(status__in=(Status.REFUSED, Status.FAILED)).delete()
        job, is_new = StatementTieOut.objects.get_or_create(upload, filing=filing, state_id=state)
        if not is_new:
            message = "Your state has a tie-out of this filing already. Delete it to make another."
            raise Conflict.because(message, "already_tied")
        runner.ring(TASK, job.pk)
    return job


def delete(filing: Filing, user: User) -> None:
    tie_outs_for(user, filing).delete()


def run(tie_out_id: int) -> None:
    """Safe to deliver twice: one caller claims it, and one outcome is kept."""
    claimed = StatementTieOut.objects.filter(pk=tie_out_id, status=Status.QUEUED).update(
        status=Status.RUNNING, attempts=F("attempts") + 1, touched_at=timezone.now()
    )
    owed = StatementTieOut.objects.filter(pk=tie_out_id, status__in=StatementTieOut.PENDING)
    if not claimed or (job := owed.select_related("filing__company").first()) is None:
        return
    # Celery's own limit reaches only a forked worker, not the embedded one.
    deadline = time.monotonic() + (settings.RBC_TASK_SECONDS or math.inf)

    def touch(**fields: int) -> None:
        owed.update(touched_at=timezone.now(), **fields)

    def report_progress(percent: int) -> None:
        if time.monotonic() >= deadline:
            raise SoftTimeLimitExceeded
        if percent != job.progress:
            job.progress = percent
            touch(progress=percent)

    try:
        with watched(touch, lambda: _end(owed, Status.FAILED, [_TOO_LONG]), deadline):
            statement, company = read_pdf(bytes(job.content), report_progress), job.filing.company
            found = tie_out(loaded(job.filing), statement, Filer(company.code, company.name))
        _end(owed, Status.DONE, result=found.as_dict())
    except SoftTimeLimitExceeded:
        _end(owed, Status.FAILED, [_TOO_LONG])
    except InputError as error:
        _end(owed, Status.REFUSED, error.faults)
    except (OperationalError, InterfaceError):
        raise  # the database is away, and the sweep will try again
    except Exception as error:
        # The exception's own message may quote the file.
        logger.error("Tie-out %s failed: %s", tie_out_id, type(error).__name__)
        _end(owed, Status.FAILED, [_CUT_SHORT])


def _end(jobs: Jobs, status: str, faults: Iterable[Fault] = (), **fields: Any) -> None:
    said = [asdict(fault) for fault in faults]
    jobs.update(status=status, faults=said, content=b"", touched_at=timezone.now(), **fields)


def _untouched(jobs: Jobs, period: timedelta, *statuses: str) -> Jobs:
    return jobs.filter(status__in=statuses, touched_at__lte=timezone.now() - period)


def give_up_if_stalled(jobs: Jobs) -> None:
    """With no worker alive there is no sweep either, so whoever waits ends the wait."""
    if (stalled := _untouched(jobs, background.GIVE_UP_AFTER, *StatementTieOut.PENDING)).exists():
        _end(stalled, Status.FAILED, [_CUT_SHORT])


def sweep() -> list[int]:
    """Queue again what is overdue or was cut short."""
    jobs = StatementTieOut.objects.all()
    # Each write is asked about first, since on SQLite even an empty one waits for the lock.
    if (dead := _untouched(jobs, background.CUT_SHORT_AFTER, Status.RUNNING)).exists():
        _end(dead.filter(attempts__gte=background.MOST_ATTEMPTS), Status.FAILED, [_CUT_SHORT])
        dead.update(status=Status.QUEUED)
    waiting = _untouched(jobs, background.OVERDUE_AFTER, Status.QUEUED)
    overdue = list(waiting.values_list("pk", flat=True))
    for tie_out_id in overdue:
        runner.ring(TASK, tie_out_id)
    return overdue
