"""Runs stored imports, in a worker if they are long, and leaves none pending."""

import logging
from collections.abc import Iterable
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F, QuerySet
from django.db.models.functions import Length
from django.utils import timezone

from calculations import Fault, InputError, runner
from filings.exchange.tables import MissingColumns
from filings.models.imports import Import
from filings.services.errors import Conflict
from filings.services.imports import work

logger = logging.getLogger(__name__)

TASK = "filings.tasks.imports.run"
QUICK_BYTES = 200_000
OVERDUE_AFTER = timedelta(seconds=5)
CUT_SHORT_AFTER = timedelta(seconds=30)
GIVE_UP_AFTER = timedelta(minutes=15)
UNAPPLIED_KEPT = timedelta(days=7)
MOST_ATTEMPTS = 3

Status = Import.Status
_CUT_SHORT = Fault("", "The import could not be finished, and changed nothing. Try it again.")


def dispatch(job: Import, wait: bool = False) -> None:
    """Do a queued import here if it is quick or is waited for, and otherwise ring a worker."""
    quick = Import.objects.alias(size=Length("content")).filter(size__lte=QUICK_BYTES)
    if wait or quick.filter(pk=job.pk).exists():
        run(job.pk)
    else:
        runner.ring(TASK, job.pk)


def run(import_id: int) -> None:
    """Safe to deliver twice: one caller claims the import, and one outcome is kept."""
    claimed = Import.objects.filter(pk=import_id, status=Status.QUEUED).update(
        status=Status.RUNNING, attempts=F("attempts") + 1, touched_at=timezone.now()
    )
    if not claimed:
        return
    job = Import.objects.select_related("filing__company", "user").get(pk=import_id)
    still_owed = Import.objects.filter(pk=import_id, turn=job.turn, status__in=Import.PENDING)

    def report_progress(percent: int) -> None:
        still_owed.update(progress=percent, touched_at=timezone.now())

    try:
        planner = work.read(job, report_progress)
        with transaction.atomic():
            if still_owed.select_for_update().values_list("pk"):
                work.finish(job, planner)
    except MissingColumns as error:
        _end(still_owed, Status.REFUSED, error.faults, headings=error.headings, columns=error.found)
    except (InputError, Conflict) as error:
        # With the headings still there, a wrong choice of column can be put right.
        before = {key: job.report[key] for key in ("headings", "columns") if key in job.report}
        _end(still_owed, Status.REFUSED, error.faults, **before)
    except PermissionDenied as error:
        _end(still_owed, Status.REFUSED, [Fault("", str(error), "permission_denied")])
    except (OperationalError, InterfaceError):
        raise  # the database is away, and the sweep will try again
    except Exception as error:
        # The exception's own message may quote the file.
        logger.error("Import %s failed: %s", import_id, type(error).__name__)
        _end(still_owed, Status.FAILED, [_CUT_SHORT])


def _end(jobs: QuerySet[Import], status: str, faults: Iterable[Fault], **report: Any) -> None:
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
        _end(cut_short.filter(attempts__gte=MOST_ATTEMPTS), Status.FAILED, [_CUT_SHORT])
        cut_short.update(status=Status.QUEUED)
    unapplied = untouched_for(UNAPPLIED_KEPT, Status.PREVIEWED, Status.REFUSED, Status.FAILED)
    if unapplied.exists():
        unapplied.only("pk").delete()
    overdue = list(untouched_for(OVERDUE_AFTER, Status.QUEUED).values_list("pk", flat=True))
    for import_id in overdue:
        runner.ring(TASK, import_id)
    return overdue
