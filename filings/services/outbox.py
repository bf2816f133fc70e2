"""Sends mail, and works through mail that is owed."""

import logging
from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar

from django.core.mail import send_mail
from django.db.models import QuerySet
from django.utils import timezone

from filings.models.mail import AccountLetter, Letter, OwedPasswordLink

logger = logging.getLogger(__name__)

Owed = TypeVar("Owed", AccountLetter, Letter, OwedPasswordLink)

_BATCH = 50


def deliver(address: str, subject: str, body: str) -> bool:
    """Whether the mail server took it."""
    try:
        send_mail(" ".join(subject.split()), body, None, [address])
    except Exception as error:  # each mail backend raises its own kinds
        logger.warning("Could not send mail: %s", type(error).__name__)
        return False
    return True


def send_due(
    owed: QuerySet[Owed],
    send: Callable[[Owed], bool],
    pause_after: Callable[[int], timedelta],
    most_attempts: int | None = None,
) -> None:
    """`send` says whether a mail is dealt with. `pause_after` is given the earlier attempts."""
    for mail in owed.filter(due_at__lte=timezone.now()).order_by("due_at")[:_BATCH]:
        own, attempts = owed.filter(pk=mail.pk), mail.attempts + 1
        # Putting it off claims it, and is also the retry if this worker stops.
        later = timezone.now() + pause_after(mail.attempts)
        if not own.filter(due_at=mail.due_at).update(due_at=later, attempts=attempts):
            continue
        sent = send(mail)
        if sent or (most_attempts and attempts >= most_attempts):
            own.filter(due_at=later).delete()  # unless it has been asked for again
        if not sent:
            return  # each further try could hold the worker for a whole timeout
