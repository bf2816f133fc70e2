"""Signs a draft and freezes it."""

import logging
from collections.abc import Mapping

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from calculations import Fault, InputError, runner, stored_corrections
from calculations.engine.errors import shortened
from calculations.engine.values import TEXT
from calculations.rulebook.stored.writing import write_edition
from filings.errors import Conflict
from filings.models import Filing, Role, State
from filings.models.review import Submission
from filings.selectors.access import require_role
from filings.selectors.results import outcome_of
from filings.selectors.review.obstacles import obstacles, stale, unexplained, warnings_by_code
from filings.selectors.review.receipts import RECEIPT_FORMAT, canonical_record, sha256
from filings.selectors.review.versions import all_versions
from filings.services.entries import lock_draft
from filings.services.review.mail import tell_state
from filings.services.review.opening_events import open_event_if_worse
from filings.services.review.steps import lock_report, move

logger = logging.getLogger(__name__)

ATTESTATION = (
    "I am an officer of the company. I have reviewed this revision of its Risk-Based Capital "
    "report, with its explanations and attachments, and to the best of my knowledge it is "
    "true and complete and follows the NAIC's instructions."
)


@stored_corrections.counted()
def submit(
    filing: Filing,
    user: User,
    revision: int,
    explanations: Mapping[str, object] | None = None,
    *,
    attest: bool = True,
    fingerprint: str = "",
) -> Submission:
    """Raises Conflict with everything that stands in the way. `explanations` is by warning code.

    `revision` and `fingerprint` are those of the figures that the signer saw.
    """
    require_role(user, filing.company_id, Role.OFFICER)
    given = _read_explanations(explanations or {})
    # The first writing takes a second or two, which is better spent before any lock is held.
    write_edition(filing.edition)
    try:
        submission = _sign(filing, user, revision, given, attest, fingerprint)
    except runner.ResultDiffers as fresh:
        logger.warning("A fresh calculation changed the result of filing %s", filing.pk)
        runner.store(filing.calculation_id, fresh.revision, fresh.result)
        raise Conflict.because(str(fresh), "recalculated") from fresh
    filing.refresh_from_db()
    return submission


@transaction.atomic
def _sign(
    filing: Filing, user: User, revision: int, given: dict[str, str], attest: bool, fingerprint: str
) -> Submission:
    lock_report(filing)
    locked = lock_draft(filing)
    runner.hold(locked.calculation_id)
    outcome = outcome_of(locked)
    faults = list(stale(locked, revision, fingerprint))
    if not attest:
        faults.append(Fault("attest", "An officer must attest to the report.", "not_attested"))
    faults += obstacles(locked, outcome)
    if outcome.is_current:
        faults += unexplained(outcome, given)
    if faults:
        raise Conflict(faults)

    runner.confirm(locked.calculation_id)
    try:
        runner.freeze(outcome.calculation, outcome.findings_to_sign)
    except runner.RulesChanged as change:
        raise Conflict.because(str(change), "pending") from change
    _file_with_domicile(locked)
    submission = Submission(
        filing=locked,
        company_code=locked.company.code,
        company_name=locked.company.name,
        signed_by=user,
        signer=f"{name} ({user.username})" if (name := user.get_full_name()) else user.username,
        signed_at=timezone.now().replace(microsecond=0),
        attestation=ATTESTATION,
        explanations={code: given[code] for code in warnings_by_code(outcome)},
        receipt_format=RECEIPT_FORMAT,
    )
    submission.sha256 = sha256(canonical_record(submission))
    submission.save()
    move(locked, user, Filing.Status.SUBMITTED, f"Revision {locked.revision}")
    all_versions(locked).filter(version=locked.version - 1).update(superseded=True)
    open_event_if_worse(locked, outcome.summary["action_level"])
    for state in dict.fromkeys([locked.home_state, *locked.shared_with.all()]):
        tell_state(locked, "A filing awaits you", "review", state.code)
    return submission


def _file_with_domicile(locked: Filing) -> None:
    """What a later edit of the company or of its state must not change."""
    state = State.objects.get(companies=locked.company_id)
    locked.domicile, locked.due_on = state, state.due_date(locked.year)
    _, locked.time_zone, locked.weekend_rule = state.calendar
    # An amendment starts with the last version's examiner, who may be another state's.
    if locked.assignee_id and not state.examiners.filter(user=locked.assignee_id).exists():
        locked.assignee = None
    locked.save(update_fields=["domicile", "due_on", "time_zone", "weekend_rule", "assignee"])


def _read_explanations(explanations: Mapping[str, object]) -> dict[str, str]:
    read, faults = {}, []
    for code, raw in explanations.items():
        try:
            if (text := TEXT.parse(raw)) is not None:
                read[code] = str(text)
        except ValueError as error:
            faults.append(Fault(f"explanations.{shortened(code)}", str(error)))
    if faults:
        raise InputError(faults)
    return read
