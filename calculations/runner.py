"""Asks for, runs and stores calculations. The database is the truth; the broker is a doorbell."""

import logging
import time
from collections.abc import Callable
from datetime import timedelta
from functools import partial
from typing import Any

from celery import current_app
from celery.exceptions import SoftTimeLimitExceeded
from django.db import DatabaseError, InterfaceError, connection, transaction
from django.db.models import F, Min, Q
from django.utils import timezone

from calculations import recent, settling, stored_corrections
from calculations.blocks import as_blocks
from calculations.document import load
from calculations.engine.entries import value_as_json
from calculations.engine.result import Result
from calculations.engine.values import JsonValue
from calculations.fields import JsonTextField
from calculations.models import Calculation, FactorSet, Output, StoredRules
from calculations.prepared import Prepared, execute
from calculations.rulebook.catalog import get_rulebook
from calculations.rulebook.levels import ACTION_LEVELS
from calculations.rulebook.stored.writing import write_edition

logger = logging.getLogger(__name__)

# Gives a calculation's document and the revision that it is of, from one consistent read.
DocumentSource = Callable[[int], tuple[int, dict[str, Any]]]

OVERDUE_AFTER = timedelta(seconds=2)
RETRY_FAILED_AFTER = timedelta(minutes=1)
SWEEP_BATCH = 200
_SORT_KEY_LIMIT = 10**18
_SLOW_MISS_SECONDS = 0.9
_BROKER_REST_SECONDS = 10
_LOOK_ANYWAY_SECONDS = 1

_as_text = JsonTextField().get_prep_value
_source: DocumentSource
_broker_rests_until = 0.0


class RulesChanged(Exception):
    """A result was about to be frozen beside rules that did not give it."""


class ResultDiffers(Exception):
    """Holds the fresh result, to be stored once the caller's transaction is undone."""

    def __init__(self, revision: int, result: Result) -> None:
        super().__init__("A fresh calculation changed this report. Look it over again.")
        self.revision, self.result = revision, result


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
        logger.warning("Could not queue %s: %s", task, error)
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


_read = Prepared(lambda pk: Calculation.objects.filter(pk=pk)).first


def request(calculation_id: int, revision: int) -> None:
    """Record that a revision's calculation is owed. Call it in the transaction that writes it."""
    if not execute(
        "UPDATE calculations_calculation"
        " SET requested_revision = %s, owed_since = COALESCE(owed_since, %s)"
        " WHERE id = %s AND NOT frozen",
        revision,
        connection.ops.adapt_datetimefield_value(timezone.now()),
        calculation_id,
    ).row_count:
        Calculation.refuse()
    ring("calculations.tasks.recalculate", calculation_id)


@stored_corrections.counted()
def run(calculation_id: int) -> None:
    """Calculate the latest revision if that is still owed. Safe to repeat, in any order."""
    calculation = _read(calculation_id)
    if calculation is None or calculation.frozen or calculation.owed_since is None:
        return
    revision = calculation.requested_revision
    if calculation.failed_revision == revision and calculation.failed_at is None:
        return
    try:
        _calculate(calculation_id)
    except SoftTimeLimitExceeded:
        logger.error("Calculation %s ran out of time", calculation_id)
        # A failure with no time is not tried again until the next save.
        still_open = Calculation.objects.filter(pk=calculation_id, frozen=False)
        still_open.filter(completed_revision__lte=revision).update(
            failed_revision=revision, failed_at=None
        )
        settling.announce(calculation_id)


def _calculate(calculation_id: int) -> None:
    revision, document = _source(calculation_id)
    try:
        latest = _work_out(document, recent.get(calculation_id))
        _store(calculation_id, revision, latest.result, latest.text)
        recent.keep(calculation_id, latest)
    except (DatabaseError, InterfaceError, SoftTimeLimitExceeded):
        raise
    except Exception as error:
        # The exception's own message may quote a filing's figures.
        where = {"raised": error}
        logger.error("Calculation %s failed: %s", calculation_id, type(error).__name__, extra=where)
        still_open = Calculation.objects.filter(pk=calculation_id, frozen=False)
        still_open.update(failed_revision=revision, failed_at=timezone.now())
        settling.announce(calculation_id)


def _work_out(document: dict[str, Any], earlier: recent.Worked | None) -> recent.Worked:
    if earlier:
        news = load(earlier.news_in(document))
        if news.rulebook is earlier.filing.rulebook:
            return earlier.followed_by(document["values"], news)
    filing = load(document)
    return recent.worked(document["values"], filing, filing.calculate())


def store(calculation_id: int, revision: int, result: Result) -> bool:
    """Keep a result unless a newer revision's is there. Says whether it was kept."""
    return _store(calculation_id, revision, result, _as_text(as_blocks(result)))


def _store(calculation_id: int, revision: int, result: Result, pages: str) -> bool:
    summary = result.summary
    findings, displaced = _as_text(_findings(result)), _as_text(_displaced(result))
    with transaction.atomic():
        kept = execute(
            "UPDATE calculations_calculation"
            " SET fingerprint = %s, summary = %s, level_rank = %s, ratio_thousandths = %s,"
            " failed_revision = -1, failed_at = NULL, completed_revision = %s,"
            " owed_since = CASE WHEN requested_revision <> %s THEN owed_since END"
            " WHERE completed_revision <= %s AND id = %s AND NOT frozen",
            result.rulebook.fingerprint,
            _as_text(summary),
            list(ACTION_LEVELS).index(summary["action_level"]),
            ratio_sort_key(summary["rbc_ratio"]),
            *[revision] * 3,
            calculation_id,
        ).row_count
        if kept:
            execute(
                "UPDATE calculations_output SET pages = %s, findings = %s, displaced = %s"
                " WHERE calculation_id = %s",
                *(pages, findings, displaced, calculation_id),
            )
            settling.announce(calculation_id)
    return bool(kept)


def _findings(result: Result) -> list[dict[str, str]]:
    return [finding.as_dict() for finding in result.findings]


def _displaced(result: Result) -> dict[str, JsonValue]:
    return {at.address: value_as_json(at, value) for at, value in result.displaced.items()}


def confirm(calculation_id: int) -> None:
    """Raises ResultDiffers unless a calculation from nothing gives just what is stored."""
    revision, document = _source(calculation_id)
    result = load(document).calculate()
    output = Output.objects.select_related("calculation").get(pk=calculation_id)
    stored = (output.calculation.summary, output.pages, output.findings, output.displaced)
    if stored != (result.summary, as_blocks(result), _findings(result), _displaced(result)):
        raise ResultDiffers(revision, result)


def ratio_sort_key(ratio: str | None) -> int | None:
    if ratio is None:
        return None
    return max(-_SORT_KEY_LIMIT, min(_SORT_KEY_LIMIT, int(ratio.replace(".", ""))))


def hold(calculation_id: int) -> None:
    """Until the transaction ends, a worker with a result to store queues behind this."""
    Calculation.objects.select_for_update(no_key=True).only("pk").get(pk=calculation_id)


@stored_corrections.counted()
def freeze(calculation: Calculation, findings: list[dict[str, str]]) -> None:
    """Keep a current result for good, with its rules and the findings that its signer saw.

    Call it in the transaction that signs, so that no factor is corrected before that commits.
    """
    stored_corrections.hold()
    written = write_edition(calculation.edition)
    # Read after the rules are written, so that a factor corrected in between is noticed.
    rulebook = calculation.rulebook
    if rulebook.fingerprint != calculation.fingerprint:
        raise RulesChanged("The rules changed a moment ago. Look the report over again.")
    factors = [factor.as_dict() for factor in rulebook.factors.values()]
    with transaction.atomic():
        FactorSet.objects.get_or_create(pk=calculation.fingerprint, defaults={"factors": factors})
        rules, _ = StoredRules.objects.only("pk").get_or_create(
            pk=written.digest, defaults={"edition": calculation.edition, "text": written.text}
        )
        hold(calculation.pk)
        Output.objects.filter(pk=calculation.pk).update(findings=findings)
        Calculation.objects.filter(pk=calculation.pk).update(
            frozen=True, rules=rules, owed_since=None
        )


def wait_until_settled(calculation_id: int, seconds: float) -> bool:
    """Return once nothing is pending, or False once the time is up."""
    deadline, pause = time.monotonic() + seconds, 0.012
    with settling.bell(calculation_id) as bell:
        while (latest := _read(calculation_id)) and latest.status == Calculation.Status.PENDING:
            remaining = deadline - time.monotonic()
            if remaining <= 0:
                return False
            bell.wait(min(_LOOK_ANYWAY_SECONDS if settling.is_heard() else pause, remaining))
            bell.clear()
            pause = min(pause * 1.3, 0.25)
            if latest.completed_revision == latest.requested_revision:
                stored_corrections.read_again()  # the worker may know of a later correction
    return latest is not None


@stored_corrections.counted()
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

    not_failed = Q(failed_at=None) & ~Q(failed_revision=F("requested_revision"))
    worth_trying = not_failed | Q(failed_at__lte=now - RETRY_FAILED_AFTER)
    overdue = open_ones.filter(worth_trying, owed_since__lte=now - OVERDUE_AFTER)
    queued = list(overdue.order_by("owed_since").values_list("pk", flat=True)[:SWEEP_BATCH])
    for calculation_id in queued:
        ring("calculations.tasks.recalculate", calculation_id)
    return queued


def oldest_owed() -> timedelta | None:
    """How long the calculation that has waited longest has been owed."""
    since = Calculation.objects.filter(frozen=False).aggregate(at=Min("owed_since"))["at"]
    return None if since is None else timezone.now() - since
