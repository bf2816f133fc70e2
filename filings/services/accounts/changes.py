"""What follows a change to an account: it goes on record, and its owner is told."""

from collections.abc import Iterable

from django.contrib.auth.models import User
from django.utils import timezone

from calculations.runner import ring
from filings.models import Company, Role
from filings.models.audit import AuditEvent
from filings.models.mail import AccountLetter
from filings.services.audit import Kind, record


def account_changed(
    user: User, kind: Kind, news: str, *, company: Company | None = None, also: str = ""
) -> AuditEvent:
    """`news` is a sentence that suits both the trail and the mail. `also` is another address."""
    event = record(kind, news, person=user, company=company)
    _tell([(user, address) for address in sorted({user.email, also})], event.detail, event)
    return event


def tell_officers(company: Company, event: AuditEvent, news: str) -> None:
    """All but the one who acted and the one concerned, who know."""
    officers = User.objects.filter(
        memberships__company=company, memberships__role=Role.OFFICER, is_active=True
    )
    others = [one for one in officers if one.pk not in (event.actor_id, event.person_id)]
    _tell([(officer, officer.email) for officer in others], news, event)


def _tell(readers: Iterable[tuple[User, str]], news: str, event: AuditEvent) -> None:
    by = f" by {event.actor}" if event.actor else ""
    text = f"{news}\n\nDone{by} on {timezone.localtime(event.at):%d %B %Y at %H:%M %Z}."
    letters = [AccountLetter(user=user, address=to, news=text) for user, to in readers if to]
    if AccountLetter.objects.bulk_create(letters):
        ring("filings.tasks.accounts.sweep")
