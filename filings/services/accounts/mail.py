"""The mail that carries invitations and links to choose a password."""

import logging
from datetime import timedelta
from typing import Any

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import send_mail
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from calculations.runner import ring
from filings.models.accounts import OwedPasswordLink

logger = logging.getLogger(__name__)

RETRY_AFTER = timedelta(minutes=5)
MOST_ATTEMPTS = 12


def send(address: str, subject: str, template: str, context: dict[str, Any]) -> bool:
    """Whether the mail server took it."""
    context = {**context, "site_url": settings.RBC_SITE_URL}
    body = render_to_string(f"accounts/mail/{template}.txt", context)
    try:
        send_mail(" ".join(subject.split()), body, None, [address])
    except (OSError, ValueError) as error:
        logger.warning("Could not send mail (%s): %s", template, type(error).__name__)
        return False
    return True


def password_link(user: User) -> str:
    parts = {"uidb36": user_pk_to_url_str(user), "key": default_token_generator.make_token(user)}
    return settings.RBC_SITE_URL + reverse("account_reset_password_from_key", kwargs=parts)


def owe_password_link(user: User) -> None:
    """A worker sends it, so a page neither waits nor shows by its delay who has an account."""
    OwedPasswordLink.objects.update_or_create(
        user=user, defaults={"due_at": timezone.now(), "attempts": 0}
    )
    ring("filings.tasks.accounts.sweep")


def send_owed_links() -> None:
    due = OwedPasswordLink.objects.filter(due_at__lte=timezone.now())
    for owed in due.select_related("user").order_by("due_at")[:100]:
        # Putting it off claims it, and is also the retry if this worker stops.
        later = timezone.now() + RETRY_AFTER
        if not due.filter(pk=owed.pk).update(due_at=later, attempts=owed.attempts + 1):
            continue
        sent = not owed.user.is_active or _send_link(owed.user)
        if sent or owed.attempts + 1 >= MOST_ATTEMPTS:
            OwedPasswordLink.objects.filter(pk=owed.pk, due_at=later).delete()
        if not sent:
            return  # each further try could hold the worker for a whole timeout


def _send_link(user: User) -> bool:
    context = {"link": password_link(user), "person": user}
    if user.has_usable_password():
        return send(user.email, "Reset your rbcsite password", "password_reset", context)
    return send(user.email, "Your rbcsite account is ready", "welcome", context)
