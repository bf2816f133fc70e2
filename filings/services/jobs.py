"""Does a stored job in a worker, within the site's time limit, and leaves none pending."""

import logging
import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.db.models import F, QuerySet
from django.utils import timezone

from calculations import Fault, InputError, runner
from filings.exchange.tables import Progress
from filings.services.imports import background
from filings.services.imports.watch import watched

logger = logging.getLogger(__name__)

Rows = QuerySet[Any]
QUEUED, RUNNING, REFUSED, FAILED = "queued", "running", "refused", "failed"
_CUT_SHORT = Fault("", "The reading could not be finished. Try it again.")
_TOO_LONG = Fault("", "The reading took longer than this site allows.")


@dataclass(frozen=True)
class Jobs:
    """For a model with `status`, `progress`, `attempts` and `touched_at`."""

    model: Any
    task: str
    # Given the job, its row for as long as it is owed, and a way to report progress.
    work: Callable[[Any, Rows, Progress], None]
    end: Callable[[Rows, str, Sequence[Fault]], None]  # records a refusal or a failure
    # Fields that change when the job is asked for again, so that a late worker writes nothing.
    told_apart_by: tuple[str, ...] = ()

    def ring(self, job_id: int) -> None:
        runner.ring(self.task, job_id)

    def run(self, job_id: int) -> None:
        """Safe to deliver twice: one caller claims the job, and one outcome is kept."""
        row = self.model.objects.filter(pk=job_id)
        claimed = row.filter(status=QUEUED).update(
            status=RUNNING, attempts=F("attempts") + 1, touched_at=timezone.now()
        )
        if not claimed or (job := row.first()) is None:
            return
        same = {name: getattr(job, name) for name in self.told_apart_by}
        owed = row.filter(status__in=(QUEUED, RUNNING), **same)
        try:
            self._work_in_time(job, owed)
        except SoftTimeLimitExceeded:
            self.end(owed, FAILED, [_TOO_LONG])
        except InputError as error:
            self.end(owed, REFUSED, error.faults)
        except (OperationalError, InterfaceError):
            raise  # the database is away, and the sweep will try again
        except Exception as error:
            # The exception's own message may quote the file.
            logger.error("%s failed: %s", job, type(error).__name__)
            self.end(owed, FAILED, [_CUT_SHORT])

    def _work_in_time(self, job: Any, owed: Rows) -> None:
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

        with (
            background.interruptions_raised(),
            watched(touch, lambda: self.end(owed.all(), FAILED, [_TOO_LONG]), deadline),
        ):
            self.work(job, owed, report_progress)

    def give_up_if_stalled(self, rows: Rows) -> bool:
        """With no worker alive there is no sweep either, so whoever waits ends the wait."""
        stalled = untouched(rows, background.GIVE_UP_AFTER, QUEUED, RUNNING)
        if is_stalled := stalled.exists():
            self.end(stalled, FAILED, [_CUT_SHORT])
        return is_stalled

    def sweep(self) -> list[int]:
        """Queue again what is overdue or was cut short."""
        rows = self.model.objects.all()
        # Each write is asked about first, since on SQLite even an empty one waits for the lock.
        if (dead := untouched(rows, background.CUT_SHORT_AFTER, RUNNING)).exists():
            self.end(dead.filter(attempts__gte=background.MOST_ATTEMPTS), FAILED, [_CUT_SHORT])
            dead.update(status=QUEUED)
        waiting = untouched(rows, background.OVERDUE_AFTER, QUEUED)
        overdue = list(waiting.values_list("pk", flat=True))
        for job_id in overdue:
            self.ring(job_id)
        return overdue


def untouched(rows: Rows, period: timedelta, *statuses: str) -> Rows:
    return rows.filter(status__in=statuses, touched_at__lte=timezone.now() - period)
