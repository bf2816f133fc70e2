"""What an administrator may do about mail that was not delivered."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from calculations.runner import ring
from filings.models.mail import Letter
from filings.selectors.accounts import require_administrator
from filings.selectors.undelivered import Unreached, undelivered_to
from filings.services import mail_server
from filings.services.audit import Kind, record


@transaction.atomic
def try_again(administrator: User, lines: list[Unreached]) -> None:
    require_administrator(administrator)
    now = timezone.now()
    for line in lines:
        for rows in undelivered_to(line.user, line.address):
            rows.exclude(failed_at=None).update(failed_at=None, owed_since=now)
            rows.update(due_at=now, attempts=0)
        detail = "Undelivered mail was queued again."
        record(Kind.OPERATION, detail, actor=administrator, person=line.user)
    mail_server.forget_trouble()
    ring("filings.tasks.accounts.sweep")
    ring("filings.tasks.review.sweep")


@transaction.atomic
def dismiss(administrator: User, line: Unreached) -> None:
    """Only what the site has given up: nobody may stop news of a change to an account."""
    require_administrator(administrator)
    for rows in undelivered_to(line.user, line.address):
        failed = rows.exclude(failed_at=None)
        if rows.model is Letter:
            # The examiner still needs to know that a notice did not arrive.
            failed.exclude(notice=None).update(dismissed=True)
        failed.delete()
    detail = "Undelivered mail was dismissed."
    record(Kind.OPERATION, detail, actor=administrator, person=line.user)
