"""What follows a change to an account: it goes on record, and its owner is told."""

from django.contrib.auth.models import User
from django.utils import timezone

from calculations.runner import ring
from filings.models import Company
from filings.models.mail import AccountLetter
from filings.services.audit import Kind, record


def account_changed(
    user: User, kind: Kind, news: str, *, company: Company | None = None, also: str = ""
) -> None:
    """`news` is a sentence that suits both the trail and the mail. `also` is another address."""
    event = record(kind, news, person=user, company=company)
    by = f" by {event.actor}" if event.actor else ""
    text = f"{event.detail}\n\nDone{by} on {timezone.localtime(event.at):%d %B %Y at %H:%M %Z}."
    addresses = sorted({user.email, also} - {""})
    letters = [AccountLetter(user=user, address=address, news=text) for address in addresses]
    if AccountLetter.objects.bulk_create(letters):
        ring("filings.tasks.accounts.sweep")
