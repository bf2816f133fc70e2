"""Tells people that something awaits them. No figure, level or user's text goes into an email."""

from collections.abc import Iterable
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.urls import reverse

from calculations import runner
from filings.models import Filing, Role
from filings.models.review import Letter, Notice
from filings.selectors.access import visible_filings
from filings.selectors.review.roles import examiners_of
from filings.services.mail_replies import TAKEN, Outcome, Verdict
from filings.services.outbox import hand_over, send_due

_LONGEST_PAUSE_MINUTES = 60
# The same words for every kind, since the kind alone would tell of the company's condition.
NEWS_FOR_COMPANY = "A notice awaits you"
NEWS_FOR_STATE = "A company's response awaits you"


def tell_company(filing: Filing, news: str, route: str, notice: Notice | None = None) -> None:
    members = User.objects.filter(
        memberships__company=filing.company_id, memberships__role__in=Role.PREPARER.and_above()
    )
    tell(members, filing, news, route, notice)


def tell_state(filing: Filing, news: str, route: str, state: str | None = None) -> None:
    """The assigned examiner or, with none, all of the state's. The home state, unless named."""
    examiners = list(examiners_of(filing, state or filing.home_state_id))
    tell(
        [one for one in examiners if one.pk == filing.assignee_id] or examiners, filing, news, route
    )


def tell(
    people: Iterable[User], filing: Filing, news: str, route: str, notice: Notice | None = None
) -> None:
    """Call it in the transaction that makes the news: a letter is sent only if that commits."""
    path = reverse(route, args=[filing.pk])
    letters = [
        Letter(recipient=person, filing=filing, notice=notice, news=news, path=path)
        for person in people
        if person.email and person.is_active
    ]
    if Letter.objects.bulk_create(letters):
        runner.ring("filings.tasks.review.sweep")


def send_letters() -> None:
    """Send what is due. A letter that is put off is tried again, after ever longer pauses."""
    send_due(Letter.objects.select_related("recipient", "filing__company"), _send, _pause_after)


def _pause_after(attempts: int) -> timedelta:
    return timedelta(minutes=min(2**attempts, _LONGEST_PAUSE_MINUTES))


def _send(letter: Letter) -> Outcome:
    recipient = letter.recipient
    if not (
        recipient.is_active and visible_filings(recipient).filter(pk=letter.filing_id).exists()
    ):
        if letter.notice_id and letter.last_reply:  # the examiner must still see that it failed
            return Outcome(Verdict.REFUSED, "no longer a reader", letter.last_reply)
        return TAKEN
    report = " ".join(str(letter.filing).split())
    subject, link = f"{letter.news}: {report}", settings.RBC_SITE_URL + letter.path
    return hand_over(recipient.email, subject, f"{subject}.\n\nSign in to see it:\n{link}\n")
