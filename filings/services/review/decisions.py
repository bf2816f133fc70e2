"""The home state's steps: assigning, beginning, accepting and returning."""

from django.contrib.auth.models import User
from django.db import transaction

from calculations import InputError
from calculations.engine.errors import quoted
from filings.models import Filing
from filings.models.review import Activity
from filings.selectors.review.roles import examiners_of, require_home_examiner
from filings.services.review.mail import tell, tell_company
from filings.services.review.steps import lock_report, log, move, one_of, written

DECISIONS = (Filing.Status.UNDER_REVIEW, Filing.Status.ACCEPTED, Filing.Status.RETURNED)


@transaction.atomic
def decide(filing: Filing, user: User, status: object, reason: object = "") -> None:
    """Whoever begins a review that is assigned to nobody takes it on."""
    require_home_examiner(user, filing)
    wanted = one_of(status, DECISIONS, "status")
    words = written(reason, "reason", required=wanted == Filing.Status.RETURNED)
    locked = lock_report(filing)
    move(locked, user, wanted, words)
    if wanted != Filing.Status.UNDER_REVIEW:
        tell_company(locked, f"Your filing was {wanted.label.lower()}", "summary")
    elif locked.assignee is None:
        _set_assignee(locked, user, user)
    filing.refresh_from_db()


@transaction.atomic
def assign(filing: Filing, user: User, username: str | None) -> None:
    require_home_examiner(user, filing)
    examiners = {one.username: one for one in examiners_of(filing, filing.home_state_id)}
    if username and username not in examiners:
        message = f"{quoted(username)} is not an examiner for {filing.home_state}."
        raise InputError.at("assignee", message)
    locked, assignee = lock_report(filing), examiners.get(username or "")
    if assignee != locked.assignee:
        _set_assignee(locked, user, assignee)
        if assignee and assignee != user:
            tell([assignee], locked, "A filing was assigned to you", "review")
    filing.refresh_from_db()


def _set_assignee(locked: Filing, user: User, assignee: User | None) -> None:
    locked.assignee = assignee
    locked.save(update_fields=["assignee"])
    log(locked, user, Activity.Kind.ASSIGNED, f"To {assignee.username if assignee else 'nobody'}")
