"""Asks for, runs and stores calculations. The database is the truth; the broker is a doorbell."""

import json
import logging
import time
from collections import defaultdict
from collections.abc import Callable
from datetime import timedelta
from functools import partial
from typing import Any

from celery import current_app
from django.db import DatabaseError, InterfaceError, transaction
from django.db.models import Min, Q, Value
from django.db.models.functions import Coalesce
from django.utils import timezone

from calculations.document import load
from calculations.engine.entries import value_as_json
from calculations.engine.result import Result
from calculations.models import Calculation, FactorSet, Output
from calculations.rulebook.catalog import get_rulebook
from calculations.rulebook.levels import ACTION_LEVELS

logger = logging.getLogger(__name__)

# Gives a calculation's document and the revision that it is of, from one consistent read.
DocumentSource = Callable[[int], tuple[int, dict[str, Any]]]

OVERDUE_AFTER = timedelta(seconds=2)
RETRY_FAILED_AFTER = timedelta(minutes=1)
SWEEP_BATCH = 200
_SORT_KEY_LIMIT = 10**18
_SLOW_MISS_SECONDS = 0.9
_BROKER_REST_SECONDS = 10

_source: DocumentSource
_broker_rests_until = 0.0


def set_document_source(source: DocumentSource) -> None:
    global _source
    _source = source


def ring(task: str, *arguments: object) -> None:
    """Queue a task once the transaction commits. If the broker is down, a sweep makes up for it."""
    transaction.on_commit(partial(_send, task, arguments))


def _send(task: str, arguments: tuple[object, ...]) -> None:
    global _broker_rests_until
    started = time.monotonic()
    if started < _broker_rests_until:
        return
    try:
        current_app.send_task(task, arguments, retry=False, ignore_result=True)
    except Exception as error:  # each transport raises its own kinds
        logger.warning("Could not queue %s: %s", task, type(error).__name__)
        # A refusal is instant, and costs nothing to repeat. A time-out would slow every save.
        if time.monotonic() - started > _SLOW_MISS_SECONDS:
            _broker_rests_until = time.monotonic() + _BROKER_REST_SECONDS


def create(edition: str, proposals: list[str]) -> Calculation:
    calculation = Calculation.objects.create(
        edition=edition, proposals=proposals, owed_since=timezone.now()
    )
    Output.objects.create(calculation=calculation)
    ring("calculations.tasks.recalculate", calculation.pk)
    return calculation


def request(calculation_id: int, revision: int) -> None:
    """Record that a revision's calculation is owed. Call it in the transaction that writes it."""
    Calculation.objects.filter(pk=calculation_id).update(
        requested_revision=revision, owed_since=Coalesce("owed_since", Value(timezone.now()))
    )
    ring("calculations.tasks.recalculate", calculation_id)


def run(calculation_id: int) -> None:
    """Calculate the latest revision if that is still owed. Safe to repeat, in any order."""
    calculation = Calculation.objects.filter(pk=calculation_id, frozen=False)
    if not calculation.exclude(owed_since=None).exists():
        return
    revision, document = _source(calculation_id)
    try:
        store(calculation_id, revision, load(document).calculate())
    except (DatabaseError, InterfaceError):
        raise
    except Exception as error:
        # The exception's own message may quote a filing's figures.
        where = {"raised": error}
        logger.error("Calculation %s failed: %s", calculation_id, type(error).__name__, extra=where)
        calculation.update(failed_revision=revision, failed_at=timezone.now())


def store(calculation_id: int, revision: int, result: Result) -> bool:
    """Keep a result unless a newer revision's is there. Says whether it was kept."""
    by_page: dict[str, dict[str, Any]] = defaultdict(dict)
    for address, value in result.cells.items():
        by_page[address.partition(":")[0]][address] = value
    output = {
        "pages": {
            code: json.dumps(cells, separators=(",", ":")) for code, cells in by_page.items()
        },
        "findings": [finding.as_dict() for finding in result.findings],
        "displaced": {at.address: value_as_json(at, v) for at, v in result.displaced.items()},
    }
    figures = {
        "fingerprint": result.rulebook.fingerprint,
        "summary": result.summary,
        "level_rank": list(ACTION_LEVELS).index(result.summary["action_level"]),
        "ratio_thousandths": _sort_key(result.summary["rbc_ratio"]),
    }
    calculation = Calculation.objects.filter(pk=calculation_id, frozen=False)
    with transaction.atomic():
        kept = calculation.filter(completed_revision__lte=revision).update(
            completed_revision=revision, failed_revision=-1, failed_at=None, **figures
        )
        if kept:
            Output.objects.filter(pk=calculation_id).update(**output)
            calculation.filter(requested_revision=revision).update(owed_since=None)
    return bool(kept)


def _sort_key(ratio: str | None) -> int | None:
    if ratio is None:
        return None
    return max(-_SORT_KEY_LIMIT, min(_SORT_KEY_LIMIT, int(ratio.replace(".", ""))))


def hold(calculation_id: int) -> None:
    """Until the transaction ends, a worker with a result to store queues behind this."""
    Calculation.objects.select_for_update(no_key=True).only("pk").get(pk=calculation_id)


def freeze(calculation: Calculation, findings: list[dict[str, str]]) -> None:
    """Keep a current result for good, with the findings that its signer saw."""
    factors = [factor.as_dict() for factor in calculation.rulebook.factors.values()]
    FactorSet.objects.get_or_create(pk=calculation.fingerprint, defaults={"factors": factors})
    with transaction.atomic():
        hold(calculation.pk)
        Output.objects.filter(pk=calculation.pk).update(findings=findings)
        Calculation.objects.filter(pk=calculation.pk).update(frozen=True, owed_since=None)


def wait_until_settled(calculation_id: int, seconds: float) -> None:
    """Return once nothing is pending, or the time is up."""
    deadline, pause = time.monotonic() + seconds, 0.005
    light = Calculation.objects.defer("summary")
    while light.get(pk=calculation_id).status == Calculation.Status.PENDING:
        remaining = deadline - time.monotonic()
        if remaining <= 0:
            return
        time.sleep(min(pause, remaining))
        pause = min(pause * 1.3, 0.1)


def sweep() -> list[int]:
    """Queue again whatever is overdue, and whatever an older rulebook calculated."""
    now = timezone.now()
    open_ones = Calculation.objects.filter(frozen=False)
    settled = open_ones.filter(owed_since=None)
    for edition, proposals, used in settled.values_list(
        "edition", "proposals", "fingerprint"
    ).distinct():
        if used != get_rulebook(edition, proposals).fingerprint:
            settled.filter(fingerprint=used).update(owed_since=now - OVERDUE_AFTER)

    worth_trying = Q(failed_at=None) | Q(failed_at__lte=now - RETRY_FAILED_AFTER)
    overdue = open_ones.filter(worth_trying, owed_since__lte=now - OVERDUE_AFTER)
    queued = list(overdue.order_by("owed_since").values_list("pk", flat=True)[:SWEEP_BATCH])
    for calculation_id in queued:
        ring("calculations.tasks.recalculate", calculation_id)
    return queued


def oldest_owed() -> timedelta | None:
    """How long the calculation that has waited longest has been owed."""
    since = Calculation.objects.filter(frozen=False).aggregate(at=Min("owed_since"))["at"]
    return None if since is None else timezone.now() - since
