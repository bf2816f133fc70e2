"""Sends mail, and works through mail that is owed."""

import logging
import time
from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar

from django.conf import settings
from django.core.mail import BadHeaderError, send_mail
from django.core.mail.message import sanitize_address
from django.db.models import QuerySet
from django.utils import timezone

from filings.models.mail import AccountLetter, Letter, OwedPasswordLink
from filings.services import mail_server
from filings.services.mail_replies import TAKEN, Outcome, Verdict, outcome_of

logger = logging.getLogger(__name__)

Owed = TypeVar("Owed", AccountLetter, Letter, OwedPasswordLink)

GIVE_UP_AFTER = timedelta(days=5)
_BATCH = 50
_BATCH_SECONDS = 10
_SLOW_SECONDS = 0.9


def deliver(address: str, subject: str, body: str) -> bool:
    """Whether the mail server took it."""
    outcome = hand_over(address, subject, body)
    if not outcome:
        logger.warning("Could not send mail: %s", outcome.code)
    return bool(outcome)


def hand_over(address: str, subject: str, body: str) -> Outcome:
    """One try, whether or not the server is being rested: someone may be waiting for it."""
    started = time.monotonic()
    try:
        _check(address)
        send_mail(" ".join(subject.split()), body, None, [address])
    except Exception as error:  # each mail backend raises its own kinds
        outcome = outcome_of(error)
    else:
        outcome = TAKEN
        mail_server.note_taken()
    if outcome.verdict is Verdict.SERVER_FAULT:
        was_slow = time.monotonic() - started > _SLOW_SECONDS
        mail_server.note_failure(outcome.reply, was_slow=was_slow)
    else:
        mail_server.forget_trouble()
    return outcome


def _check(address: str) -> None:
    """Django raises the same error for a bad sender, which is no letter's fault."""
    try:
        sanitize_address(address, settings.DEFAULT_CHARSET)
    except ValueError as error:
        raise BadHeaderError from error


def send_due(
    owed: QuerySet[Owed],
    send: Callable[[Owed], Outcome | bool],
    pause_after: Callable[[int], timedelta],
    most_attempts: int | None = None,
) -> None:
    """`send` says whether a mail is dealt with. `pause_after` is given the earlier attempts."""
    due = owed.filter(failed_at=None, due_at__lte=timezone.now()).order_by("due_at")
    if not due.exists():
        return
    with mail_server.turn_to_send() as is_ours:
        deadline = time.monotonic() + _BATCH_SECONDS
        for mail in due[:_BATCH] if is_ours else ():
            own = owed.filter(pk=mail.pk)
            # Putting it off claims it, and is also the retry if this worker stops.
            later = timezone.now() + pause_after(mail.attempts)
            if not own.filter(due_at=mail.due_at).update(due_at=later, attempts=mail.attempts + 1):
                continue
            claimed = own.filter(due_at=later)  # unless it has been asked for again
            if not (sent := send(mail)):
                outcome = sent if isinstance(sent, Outcome) else Outcome(Verdict.PUT_OFF)
                _note_failure(claimed, mail, outcome, most_attempts)
                if outcome.verdict is Verdict.SERVER_FAULT:
                    return
            else:
                claimed.delete()
            if time.monotonic() > deadline:
                return


def _note_failure(
    claimed: QuerySet[Owed], mail: Owed, outcome: Outcome, most_attempts: int | None
) -> None:
    now = timezone.now()
    if outcome.verdict is Verdict.SERVER_FAULT:
        # No letter's fault, so it uses up none of the letter's tries.
        claimed.update(last_reply=outcome.reply, attempts=mail.attempts)
        fate = "waits for the mail server"
    elif (
        outcome.verdict is Verdict.REFUSED
        or (most_attempts and mail.attempts + 1 >= most_attempts)
        or (mail.attempts and now - mail.owed_since >= GIVE_UP_AFTER)
    ):
        claimed.update(last_reply=outcome.reply, failed_at=now)
        fate = "is given up"
    else:
        claimed.update(last_reply=outcome.reply)
        fate = "is put off"
    logger.warning(
        "Could not send mail: %s. %s %s %s", outcome.code, type(mail).__name__, mail.pk, fate
    )
