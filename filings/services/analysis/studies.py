"""Starts impact studies and works through them. The rows are the truth; tasks only ring."""

import logging
from collections.abc import Sequence
from dataclasses import astuple
from datetime import timedelta

from celery.exceptions import SoftTimeLimitExceeded
from django.contrib.auth.models import User
from django.db import DatabaseError, InterfaceError, transaction
from django.utils import timezone

from calculations import Fault, InputError, runner
from calculations.analysis.impact import Standing
from calculations.analysis.repricing import can_reprice, summary_under
from calculations.analysis.what_if import WhatIf, with_proposals
from calculations.engine.compiled import Rulebook
from calculations.engine.editions import draw_up
from calculations.engine.errors import quoted
from calculations.models import Output
from calculations.rulebook.catalog import get_rulebook, proposals_for
from calculations.rulebook.factor_files import shipped_factors
from calculations.rulebook.proposals import PROPOSALS
from calculations.rulebook.stored.variants import proposals_over
from filings.models import Filing
from filings.models.studies import Study, StudyRow
from filings.selectors.analysis.industry import latest_reports, years_reported
from filings.selectors.analysis.offices import regulators_office
from filings.selectors.analysis.studies import editions_in, factors_in, signed_result
from filings.selectors.documents import loaded
from filings.services.analysis.names import read_name
from filings.services.analysis.supposed_factors import read_supposed_factors

logger = logging.getLogger(__name__)

CHUNK_SIZE = 50
# Only this many chunks are queued at once, each ringing for its successor, so that a large
# study never stands in the way of an import.
LANES = 8
STALLED_AFTER = timedelta(seconds=15)
_TASK = "filings.tasks.analysis.study_chunk"
_WAITING = StudyRow.Status.WAITING


class LeftOut(Exception):
    """Why the study does not apply to a filing."""


@transaction.atomic
def start_study(
    user: User, name: str, year: int, proposals: Sequence[str] = (), factors: object = None
) -> Study:
    office, name = regulators_office(user), read_name(name)
    if year not in years_reported(user):
        raise InputError.at("year", f"You may see no submitted report on {year}.")
    chosen = _read_proposals(year, proposals)
    numbers = read_supposed_factors(factors, factors_in(year, chosen))
    if not (chosen or numbers):
        raise InputError.at("proposals", "Choose a proposal, or change a factor.", "required")
    study = Study.objects.create(
        name=name,
        office=office,
        year=year,
        proposals=chosen,
        factors={factor: f"{number:f}" for factor, number in numbers.items()},
        created_by=user,
    )
    filings = latest_reports(user).filter(year=year).order_by("pk").values_list("pk", flat=True)
    rows = (
        StudyRow(study=study, filing_id=filing, chunk=place // CHUNK_SIZE)
        for place, filing in enumerate(filings)
    )
    StudyRow.objects.bulk_create(rows, batch_size=500)
    _ring_for_waiting(study.pk)
    return study


def _read_proposals(year: int, names: Sequence[str]) -> list[str]:
    """They must be known and combine. One that the year's blank cannot take is still studied."""
    takers = sorted(editions_in(year), key=lambda edition: -len(proposals_for(edition)))
    spellings = {name.lower(): name for name in PROPOSALS}
    unknown = [name for name in names if name.strip().lower() not in spellings]
    if unknown:
        known = ", ".join(PROPOSALS)
        raise InputError(
            Fault("proposals", f"{quoted(name)} is not one of: {known}.", "unknown_proposal")
            for name in unknown
        )
    wanted = {spellings[name.strip().lower()] for name in names}
    taken = [proposal for proposal in proposals_for(takers[0]) if proposal.name in wanted]
    if len(taken) > 1:
        draw_up(takers[0], taken, shipped_factors)  # it refuses those that cannot combine
    return [name for name in PROPOSALS if name in wanted]


def _ring_for_waiting(study_id: int) -> bool:
    """Says whether any work is left."""
    waiting = StudyRow.objects.filter(study=study_id, status=_WAITING)
    chunks = waiting.order_by("chunk").values_list("chunk", flat=True).distinct()[:LANES]
    for chunk in chunks:
        runner.ring(_TASK, study_id, chunk)
    return bool(chunks)


def run_chunk(study_id: int, chunk: int) -> None:
    """Safe to deliver twice, late or after the study is deleted."""
    study = Study.objects.filter(pk=study_id).first()
    waiting = StudyRow.objects.filter(study=study_id, status=_WAITING)
    rows = list(waiting.filter(chunk=chunk).select_related("filing__calculation"))
    if study is None or not rows:
        return
    signed = Output.objects.defer("findings").in_bulk([row.filing.calculation_id for row in rows])
    for row in rows:
        try:
            _price(row, study, signed[row.filing.calculation_id])
        except SoftTimeLimitExceeded:
            logger.error("Study %s ran out of time on filing %s", study.pk, row.filing_id)
            _leave_out(row, "It took too long.")
            break  # the sweep rings for the rest
    with transaction.atomic():
        # Writing the study's row first makes its chunks finish one after another.
        own = Study.objects.filter(pk=study_id)
        own.update(active_at=timezone.now())
        filled = _store([row for row in rows if row.status != _WAITING])
        if not waiting.exists():
            own.update(active_at=None)
        elif filled:
            runner.ring(_TASK, study_id, chunk + LANES)


def _store(rows: list[StudyRow]) -> int:
    """Fills those that are still there and waiting, and counts them. The study must be locked."""
    # By id alone: PostgreSQL takes a new study for a small one, and may scan all of its rows.
    stored = StudyRow.objects.filter(pk__in=[row.pk for row in rows])
    statuses = dict(stored.values_list("pk", "status"))
    unfilled = [row for row in rows if statuses.get(row.pk) == _WAITING]
    # One statement, which `bulk_update` would take longer to compose than the figures took.
    StudyRow.objects.bulk_create(
        unfilled,
        update_conflicts=True,
        unique_fields=["pk"],
        update_fields=["status", "figures", "reason"],
    )
    return len(unfilled)


def _price(row: StudyRow, study: Study, signed: Output) -> None:
    try:
        row.figures = [astuple(standing) for standing in _standings(study, row.filing, signed)]
        row.status = StudyRow.Status.DONE
    except LeftOut as reason:
        _leave_out(row, str(reason))
    except (DatabaseError, InterfaceError, SoftTimeLimitExceeded):
        raise
    except Exception as error:
        # The exception's own message may quote a filing's figures.
        cause = type(error).__name__
        logger.error("Study %s failed on filing %s: %s", study.pk, row.filing_id, cause)
        _leave_out(row, "It could not be calculated.")


def _leave_out(row: StudyRow, reason: str) -> None:
    row.status, row.reason = StudyRow.Status.LEFT_OUT, reason


def _standings(study: Study, filing: Filing, signed: Output) -> tuple[Standing, Standing]:
    base = filing.rulebook
    what_if = _what_if(study, base)
    if can_reprice(base, changed := what_if.rulebook(base)):
        after = summary_under(changed, signed_result(base, signed))
    else:
        after = what_if.over(loaded(filing)).calculate().summary
    return Standing.of(filing.calculation.summary), Standing.of(after)


def _what_if(study: Study, base: Rulebook) -> WhatIf:
    edition = base.edition
    for name in study.proposals:
        if not PROPOSALS[name].applies_to(edition):
            raise LeftOut(f"{name} does not apply to {edition.title}.")
        if name not in (proposal.name for proposal in proposals_over(base)):
            raise LeftOut(f"It was signed under rules from before {name} was written.")
    try:
        proposed = with_proposals(base, study.proposals)
    except InputError as error:
        raise LeftOut("It was filed under a proposal that cannot combine with this.") from error
    factors = {name: value for name, value in study.factors.items() if name in proposed.factors}
    if missing := study.factors.keys() - factors.keys():
        # Another edition's factor is passed over. One that only today's rules have is not.
        today = get_rulebook(edition.name, proposed.proposal_names)
        if later := sorted(missing & today.factors.keys()):
            raise LeftOut(f"It was signed under rules that have no factor {later[0]}.")
    if not factors and proposed.proposals == base.proposals:
        if study.proposals:
            raise LeftOut(f"It was already filed under {' and '.join(study.proposals)}.")
        raise LeftOut(f"{edition.title} has none of these factors.")
    return WhatIf(study.proposals, factors)


def sweep() -> None:
    """Ring again for each study that has stood still, whose tasks may have been lost."""
    now = timezone.now()
    stalled = Study.objects.filter(active_at__lte=now - STALLED_AFTER)
    for study_id in list(stalled.values_list("pk", flat=True)):
        with transaction.atomic():
            if stalled.filter(pk=study_id).update(active_at=now) and not _ring_for_waiting(
                study_id
            ):
                Study.objects.filter(pk=study_id).update(active_at=None)


@transaction.atomic
def delete_study(study: Study) -> None:
    """Also stops one that is running. Its row is locked first, as its chunks lock it."""
    Study.objects.filter(pk=study.pk).update(active_at=None)
    study.delete()
