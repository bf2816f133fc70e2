"""Runs stored imports, in a worker if they are long, and leaves none pending."""

import logging
import math
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F, QuerySet
from django.db.models.functions import Length
from django.utils import timezone

from calculations import Fault, InputError, runner
from filings.errors import Conflict
from filings.exchange.printed import is_pdf
from filings.exchange.tables import MissingColumns
from filings.models.imports import Import, KeptReading
from filings.services.imports import statements, work
from filings.services.imports.watch import watched

logger = logging.getLogger(__name__)

TASK = "filings.tasks.imports.run"
QUICK_BYTES = 200_000
OVERDUE_AFTER = timedelta(seconds=5)
CUT_SHORT_AFTER = timedelta(seconds=30)
GIVE_UP_AFTER = timedelta(minutes=15)
UNAPPLIED_KEPT = timedelta(days=7)
MOST_ATTEMPTS = 3
# The refusals that one answer puts right, for which the file is kept.
ANSWERABLE = ("unit_needed", "last_year", "pdf_elsewhere")

Status = Import.Status
_CUT_SHORT = Fault("", "The import could not be finished, and changed nothing. Try it again.")
_TOO_LONG = Fault(
    "", "The import took longer than this site allows, and changed nothing. Try a smaller file."
)


def dispatch(job: Import, wait: bool = False) -> None:
    """Do a queued import here if it is quick or is waited for, and otherwise ring a worker."""
    if wait or _is_quick(job.pk):
        run(job.pk)
    else:
        runner.ring(TASK, job.pk)


def _is_quick(import_id: int) -> bool:
    """A statement's PDF takes seconds however small it is, unless it has been read already."""
    jobs = Import.objects.filter(pk=import_id)
    job = jobs.select_related("filing__company").defer("content", "changes", "report").first()
    if job is None or statements.is_kept(job, job.filing.revision):
        return True
    if not jobs.alias(size=Length("content")).filter(size__lte=QUICK_BYTES).exists():
        return False
    return job.kind != Import.Kind.STATEMENT or not is_pdf(bytes(job.content))


def run(import_id: int) -> None:
    """Safe to deliver twice: one caller claims the import, and one outcome is kept."""
    claimed = Import.objects.filter(pk=import_id, status=Status.QUEUED).update(
        status=Status.RUNNING, attempts=F("attempts") + 1, touched_at=timezone.now()
    )
    if not claimed:
        return
    job = Import.objects.select_related("filing__company", "user").get(pk=import_id)
    still_owed = Import.objects.filter(pk=import_id, turn=job.turn, status__in=Import.PENDING)

    # Celery's own limit reaches only a forked worker, not the embedded one or a request.
    deadline = time.monotonic() + (settings.RBC_TASK_SECONDS or math.inf)

    def report_progress(percent: int) -> None:
        if time.monotonic() >= deadline:
            raise SoftTimeLimitExceeded
        if percent != job.progress:
            job.progress = percent
            still_owed.update(progress=percent, touched_at=timezone.now())

    def out_of_time() -> None:
        logger.error("Import %s ran out of time", import_id)
        _end(still_owed.all(), Status.FAILED, [_TOO_LONG])

    try:
        with watched(lambda: still_owed.update(touched_at=timezone.now()), out_of_time, deadline):
            if statements.is_kept(job, job.filing.revision):
                with transaction.atomic():
                    is_owed = still_owed.select_for_update().values_list("pk")
                    if not is_owed or work.finish_as_previewed(job):
                        return
            with interruptions_raised():
                planner = work.read(job, report_progress)
            with transaction.atomic():
                if still_owed.select_for_update().values_list("pk"):
                    work.finish(job, planner)
    except SoftTimeLimitExceeded:
        out_of_time()
    except MissingColumns as error:
        _end(still_owed, Status.REFUSED, error.faults, headings=error.headings, columns=error.found)
    except (InputError, Conflict) as error:
        # With the headings still there, a wrong choice of column can be put right.
        before = {key: job.report[key] for key in ("headings", "columns") if key in job.report}
        if asks := next((f.code for f in error.faults if f.code in ANSWERABLE), None):
            before["asks"] = asks
        _end(still_owed, Status.REFUSED, error.faults, **before)
    except PermissionDenied as error:
        _end(still_owed, Status.REFUSED, [Fault("", str(error), "permission_denied")])
    except (OperationalError, InterfaceError):
        raise  # the database is away, and the sweep will try again
    except Exception as error:
        # The exception's own message may quote the file.
        logger.error("Import %s failed: %s", import_id, type(error).__name__)
        _end(still_owed, Status.FAILED, [_CUT_SHORT])


@contextmanager
def interruptions_raised() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        # A reader takes whatever interrupts its library for damage to the file.
        cause = error.__cause__ or error.__context__
        if isinstance(cause, SoftTimeLimitExceeded | OperationalError | InterfaceError):
            raise cause from None
        raise


def _end(jobs: QuerySet[Import], status: str, faults: Iterable[Fault], **report: Any) -> None:
    KeptReading.objects.filter(source__in=jobs.values("pk")).delete()
    jobs.update(
        status=status,
        report={"faults": [asdict(fault) for fault in faults], **report},
        changes=[],
        changed=0,
        touched_at=timezone.now(),
        **({} if report else {"content": b""}),
    )


def give_up_if_stalled(job: Import) -> None:
    """With no worker alive there is no sweep either, so whoever waits ends the wait."""
    long_ago = timezone.now() - GIVE_UP_AFTER
    if job.is_pending and job.touched_at < long_ago:
        pending = Import.objects.filter(pk=job.pk, status__in=Import.PENDING)
        _end(pending.filter(touched_at__lt=long_ago), Status.FAILED, [_CUT_SHORT])
        job.refresh_from_db()


def sweep() -> list[int]:
    """Queue again what is overdue or was cut short, and drop files that were never applied."""
    now = timezone.now()

    def untouched_for(period: timedelta, *statuses: str) -> QuerySet[Import]:
        return Import.objects.filter(status__in=statuses, touched_at__lte=now - period)

    # Each write is asked about first, since on SQLite even an empty one waits for the lock.
    if (cut_short := untouched_for(CUT_SHORT_AFTER, Status.RUNNING)).exists():
        with transaction.atomic():
            # One that is being written is locked, and so is alive though it cannot say so.
            free = cut_short.select_for_update(skip_locked=True).values_list("pk", flat=True)
            dead = cut_short.filter(pk__in=list(free))
            _end(dead.filter(attempts__gte=MOST_ATTEMPTS), Status.FAILED, [_CUT_SHORT])
            dead.update(status=Status.QUEUED)
    unapplied = untouched_for(UNAPPLIED_KEPT, Status.PREVIEWED, Status.REFUSED, Status.FAILED)
    if unapplied.exists():
        unapplied.only("pk").delete()
    overdue = list(untouched_for(OVERDUE_AFTER, Status.QUEUED).values_list("pk", flat=True))
    for import_id in overdue:
        runner.ring(TASK, import_id)
    return overdue
