"""`/health/`: open to anyone, so it says nothing about any company."""

from collections.abc import Callable

from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError, InterfaceError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from calculations import runner
from rbcsite.celery import app
from rbcsite.checks import factor_file_fault

ROUTE = "health/"
LATE_SECONDS = 60


@login_not_required
@never_cache
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    """503 only if filers cannot work: without the broker or a worker, saving goes on."""
    try:
        database, owed = True, runner.oldest_owed()
    except (DatabaseError, InterfaceError):
        database, owed = False, None
    seconds = None if owed is None else max(0, round(owed.total_seconds()))
    broker, factors = _broker_answers(), factor_file_fault() is None
    if not (database and factors):
        status = "down"
    else:
        status = "ok" if broker and (seconds or 0) <= LATE_SECONDS else "degraded"
    report = {
        "status": status,
        "database": "ok" if database else "down",
        "broker": "ok" if broker else "down",
        "factors": "ok" if factors else "faulty",
        "oldest_owed_seconds": seconds,
    }
    return JsonResponse(report, status=503 if status == "down" else 200)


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
