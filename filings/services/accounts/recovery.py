"""Changes that could hand an account to someone else, and the second person whom each needs.

Whoever reads an account's mail can choose its password. So one administrator only asks for a new
address. The owner confirms it, a second administrator approves it, or the operator makes it.
"""

import secrets
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from filings.errors import Conflict
from filings.models.accounts import AccountRequest
from filings.selectors.accounts import digest_of, require_administrator
from filings.selectors.safeguards import has_an_owner, open_requests, why_not_approver
from filings.services.accounts import mail, users
from filings.services.accounts.changes import account_changed
from filings.services.audit import Kind

LIFETIME = timedelta(days=7)

Change = AccountRequest.Change
_KINDS: dict[str, Kind] = {Change.ADDRESS: Kind.ADDRESS, Change.SECOND_FACTOR: Kind.SECOND_FACTOR}


def edit_details(
    administrator: User, user: User, email: str, first_name: str, last_name: str
) -> bool:
    """Gives whether all is done, and no new address is waiting."""
    require_administrator(administrator)
    with transaction.atomic():
        users.lock(user)
        if email == user.email.lower() or not has_an_owner(user):
            is_moved = email != user.email.lower()
            users.change_details(user, email, first_name, last_name)
            if is_moved and user.is_active:
                mail.owe_password_link(user)
            return True
        # Refuse now what would be refused once the mail has gone.
        users.require_free(email, user)
        users.rename(user, first_name, last_name)
        transaction.set_rollback(True)
    # Only the new address has the key, so confirming shows that the owner reads that mail too.
    key = secrets.token_urlsafe(32)
    context = {
        "person": user,
        "path": reverse("account_confirm_address", args=[key]),
        "days": LIFETIME.days,
    }
    if not mail.send(email, "Confirm your new address on rbcsite", "new_address", context):
        message = "The mail to the new address could not be sent, so nothing was changed."
        raise Conflict.because(message, "mail_failed")
    with transaction.atomic():
        users.lock(user)
        users.rename(user, first_name, last_name)
        _ask(administrator, user, Change.ADDRESS, address=email, key_digest=digest_of(key))
    return False


@transaction.atomic
def reset_second_factor(administrator: User, user: User) -> bool:
    """Gives whether it is done, and not waiting."""
    require_administrator(administrator)
    if user == administrator:
        raise Conflict.because("Change your own second factor under Settings.", "own_account")
    users.lock(user)
    if settings.RBC_SECOND_ADMINISTRATOR:
        _ask(administrator, user, Change.SECOND_FACTOR)
        return False
    users.reset_second_factor(user)
    return True


@transaction.atomic
def confirm(owner: User, asked: AccountRequest) -> None:
    """The caller has found the request by its key."""
    if owner != asked.user:
        raise PermissionDenied("This link is for someone else.")
    _close(asked, "was confirmed by the account's owner")
    users.move(asked.user, asked.address)


@transaction.atomic
def approve(administrator: User, asked: AccountRequest) -> None:
    require_administrator(administrator)
    if reason := why_not_approver(administrator, asked):
        raise Conflict.because(reason, "second_administrator")
    _close(asked, f"was approved by {administrator.username}")
    if asked.change == Change.ADDRESS:
        users.move(asked.user, asked.address)
    else:
        users.reset_second_factor(asked.user)


@transaction.atomic
def cancel(administrator: User, asked: AccountRequest) -> None:
    require_administrator(administrator)
    _close(asked, "was cancelled")


def _ask(administrator: User, user: User, change: Change, **terms: str) -> None:
    # A new row, so that a page which showed the earlier request cannot approve this one.
    AccountRequest.objects.filter(user=user, change=change).delete()
    expires_at = timezone.now() + LIFETIME
    asked = AccountRequest.objects.create(
        user=user, change=change, asked_by=administrator, expires_at=expires_at, **terms
    )
    who = "the owner or a second administrator" if asked.address else "a second administrator"
    news = f"{administrator.username} asked to {asked}. It waits for {who}."
    account_changed(user, _KINDS[change], news)


def _close(asked: AccountRequest, outcome: str) -> None:
    users.lock(asked.user)
    if not open_requests().filter(pk=asked.pk).delete()[0]:
        raise Conflict.because("This request is closed, or has expired.", "lapsed")
    news = f"The request of {asked.asked_by.username} to {asked} {outcome}."
    account_changed(asked.user, _KINDS[asked.change], news)
