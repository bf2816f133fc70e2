"""The mail that carries invitations and links to choose a password."""

from datetime import timedelta
from typing import Any

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.conf import settings
from django.contrib.auth.models import User
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from calculations.runner import ring
from filings.models.mail import AccountLetter, OwedPasswordLink
from filings.services.mail_replies import TAKEN, Outcome
from filings.services.outbox import deliver, hand_over, send_due

RETRY_AFTER = timedelta(minutes=5)
MOST_ATTEMPTS = 12


def send(address: str, subject: str, template: str, context: dict[str, Any]) -> bool:
    """Whether the mail server took it."""
    return deliver(address, subject, _body(template, context))


def _body(template: str, context: dict[str, Any]) -> str:
    context = {**context, "site_url": settings.RBC_SITE_URL}
    return render_to_string(f"accounts/mail/{template}.txt", context)


def password_link(user: User) -> str:
    parts = {"uidb36": user_pk_to_url_str(user), "key": default_token_generator.make_token(user)}
    return settings.RBC_SITE_URL + reverse("account_reset_password_from_key", kwargs=parts)


def owe_password_link(user: User) -> None:
    """A worker sends it, so a page neither waits nor shows by its delay who has an account."""
    now, owed = timezone.now(), OwedPasswordLink.objects
    owed.filter(user=user).exclude(failed_at=None).delete()
    owed.update_or_create(user=user, defaults={"due_at": now, "attempts": 0})
    ring("filings.tasks.accounts.sweep")


def send_owed_links() -> None:
    owed = OwedPasswordLink.objects.select_related("user")
    send_due(owed, _send_link, lambda attempts: RETRY_AFTER, MOST_ATTEMPTS)


def send_account_letters() -> None:
    send_due(AccountLetter.objects.all(), _send_letter, lambda attempts: RETRY_AFTER)


def _send_letter(letter: AccountLetter) -> Outcome:
    subject = "A change on rbcsite concerns you"
    return hand_over(letter.address, subject, _body("account_changed", {"news": letter.news}))


def _send_link(owed: OwedPasswordLink) -> Outcome:
    user = owed.user
    if not user.is_active:
        return TAKEN
    context = {"link": password_link(user), "person": user}
    if user.has_usable_password():
        return hand_over(
            user.email, "Reset your rbcsite password", _body("password_reset", context)
        )
    return hand_over(user.email, "Your rbcsite account is ready", _body("welcome", context))
