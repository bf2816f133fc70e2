"""`/health/`: open to anyone, so it says nothing about any company."""

from collections.abc import Callable
from datetime import datetime

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError, InterfaceError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from calculations import runner
from filings.selectors.backlog import waiting_since
from filings.services import mail_server
from rbcsite import sweep_marks
from rbcsite.celery import app
from rbcsite.checks import factor_file_fault

ROUTE = "health/"
LATE_SECONDS = 60
LATE_WORK_SECONDS = {"mail": 900, "imports": 300, "studies": 900, "exports": 300, "audit": 900}
LATE_SWEEP_SECONDS = 120  # beyond the time between sweeps

_started_at = timezone.now()


@login_not_required
@never_cache
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    """503 only if filers cannot work: without the broker or a worker, saving goes on."""
    try:
        database, owed = True, runner.oldest_owed()
        waiting, swept = waiting_since(mail_server.last_taken_at()), sweep_marks.last_sweeps()
    except (DatabaseError, InterfaceError):
        database, owed = False, None
        waiting, swept = dict.fromkeys(LATE_WORK_SECONDS), dict.fromkeys(sweep_marks.QUEUES)
    seconds = None if owed is None else max(0, round(owed.total_seconds()))
    late = ["calculations"] if (seconds or 0) > LATE_SECONDS else []
    late += [kind for kind, at in waiting.items() if (_age(at) or 0) > LATE_WORK_SECONDS[kind]]
    late += [f"{queue}_sweep" for queue, at in swept.items() if database and _has_stopped(at)]
    broker, factors = _broker_answers(), factor_file_fault() is None
    working = "ok" if broker and not late else "degraded"
    status = working if database and factors else "down"
    report = {
        "status": status,
        "database": "ok" if database else "down",
        "broker": "ok" if broker else "down",
        "factors": "ok" if factors else "faulty",
        "oldest_owed_seconds": seconds,
        "waiting_seconds": {kind: _age(at) for kind, at in waiting.items()},
        "last_sweep_seconds": {queue: _age(at) for queue, at in swept.items()},
        "late": late,
    }
    return JsonResponse(report, status=503 if status == "down" else 200)


def _age(moment: datetime | None) -> int | None:
    return None if moment is None else max(0, round((timezone.now() - moment).total_seconds()))


def _has_stopped(swept_at: datetime | None) -> bool:
    """Workers start when this process does, and get as long for their first sweep."""
    quiet = _age(max(swept_at or _started_at, _started_at)) or 0
    return quiet > LATE_SWEEP_SECONDS + int(settings.RBC_SWEEP_SECONDS)


def _broker_answers() -> bool:
    try:
        with app.connection_for_write() as connection:
            return connection.default_channel is not None
    except Exception:  # each transport raises its own kinds
        return False


def answer_probes(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """A probe comes by address and over plain HTTP, which the later middleware would refuse."""

    def middleware(request: HttpRequest) -> HttpResponse:
        return health(request) if request.path_info == f"/{ROUTE}" else get_response(request)

    return middleware
