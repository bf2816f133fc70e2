"""Tells people that something awaits them. No figure, level or user's text goes into an email."""

import logging
from collections.abc import Iterable
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import send_mail
from django.urls import reverse
from django.utils import timezone

from calculations import runner
from filings.models import Filing, Role
from filings.models.review import Letter
from filings.selectors.access import visible_filings
from filings.selectors.review.roles import examiners_of

logger = logging.getLogger(__name__)

_BATCH = 50
_LONGEST_PAUSE_MINUTES = 60


def tell_company(filing: Filing, news: str, route: str) -> None:
    members = User.objects.filter(
        memberships__company=filing.company_id, memberships__role__in=Role.PREPARER.and_above()
    )
    tell(members, filing, news, route)


def tell_state(filing: Filing, news: str, route: str, state: str | None = None) -> None:
    """The assigned examiner or, with none, all of the state's. The home state, unless named."""
    examiners = list(examiners_of(filing, state or filing.company.state_id))
    tell(
        [one for one in examiners if one.pk == filing.assignee_id] or examiners, filing, news, route
    )


def tell(people: Iterable[User], filing: Filing, news: str, route: str) -> None:
    """Call it in the transaction that makes the news: a letter is sent only if that commits."""
    path = reverse(route, args=[filing.pk])
    letters = [
        Letter(recipient=person, filing=filing, news=news, path=path)
        for person in people
        if person.email and person.is_active
    ]
    if Letter.objects.bulk_create(letters):
        runner.ring("filings.tasks.review.sweep")


def send_letters() -> None:
    """Send what is due. A letter that fails is tried again, after ever longer pauses."""
    due = Letter.objects.filter(due_at__lte=timezone.now()).order_by("due_at")
    for letter in due.select_related("recipient", "filing__company")[:_BATCH]:
        pause = timedelta(minutes=min(2**letter.attempts, _LONGEST_PAUSE_MINUTES))
        # Whoever puts the letter off has claimed it, so two workers never both send it.
        unclaimed = Letter.objects.filter(pk=letter.pk, attempts=letter.attempts)
        if not unclaimed.update(attempts=letter.attempts + 1, due_at=timezone.now() + pause):
            continue
        try:
            _send(letter)
        except Exception as error:  # each mail backend raises its own kinds
            logger.warning("Could not send letter %s: %s", letter.pk, type(error).__name__)
            return  # a server that is down would hold up the queue for every letter in turn
        letter.delete()


def _send(letter: Letter) -> None:
    recipient = letter.recipient
    if recipient.is_active and visible_filings(recipient).filter(pk=letter.filing_id).exists():
        report = " ".join(str(letter.filing).split())
        subject, link = f"{letter.news}: {report}", settings.RBC_SITE_URL + letter.path
        send_mail(subject, f"{subject}.\n\nSign in to see it:\n{link}\n", None, [recipient.email])
