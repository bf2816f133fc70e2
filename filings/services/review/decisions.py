"""The home state's steps: assigning, beginning, accepting and returning."""

from django.contrib.auth.models import User
from django.db import transaction

from filings.models import Filing
from filings.selectors.review.roles import require_home_examiner
from filings.services.review.steps import lock_report, move, written


@transaction.atomic
def decide(filing: Filing, user: User, status: Filing.Status, reason: object = "") -> None:
    require_home_examiner(user, filing)
    words = written(reason, "reason", required=status == Filing.Status.RETURNED)
    move(lock_report(filing), user, status, words)
    filing.refresh_from_db()
