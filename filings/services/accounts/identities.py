"""Links between accounts and identities at the provider."""

from allauth.socialaccount.models import SocialAccount
from django.conf import settings
from django.contrib.auth.models import User
from django.db import IntegrityError, transaction

from filings.errors import Conflict
from filings.selectors.identities import links, must_use_provider, provider_key
from filings.services.accounts.changes import account_changed
from filings.services.accounts.sessions import end_sign_ins
from filings.services.audit import Kind


def require_unlinked(user: User) -> None:
    if links().filter(user=user).exists():
        raise Conflict.because("This account is linked already.", "linked")


@transaction.atomic
def link(user: User, subject: str, keep: str | None = None) -> None:
    """Where the provider is required, it ends every sign-in but the one whose key is `keep`."""
    # The lock keeps two browsers from each linking an identity of their own.
    if not User.objects.select_for_update().get(pk=user.pk).is_active:
        raise Conflict.because("This account is deactivated.", "deactivated")
    require_unlinked(user)
    SocialAccount.objects.filter(user=user).delete()  # an earlier provider's
    try:
        SocialAccount.objects.create(user=user, provider=provider_key(), uid=subject)
    except IntegrityError as clash:
        raise Conflict.because("That identity is linked to another account.", "taken") from clash
    if settings.RBC_OIDC_REQUIRED:
        end_sign_ins(user, keep=keep)
    news = f"Single sign-on was linked to the identity {subject} at {settings.RBC_OIDC_ISSUER}."
    account_changed(user, Kind.SINGLE_SIGN_ON, news)


def unlink_own(user: User) -> int:
    if must_use_provider(user):
        message = "This site requires single sign-on, so only an administrator can remove the link."
        raise Conflict.because(message, "required")
    return unlink_all(user)


@transaction.atomic
def unlink_all(user: User) -> int:
    """Gives how many links there were, an earlier provider's included. The owner is told."""
    count = int(SocialAccount.objects.filter(user=user).delete()[0])
    if count:
        account_changed(user, Kind.SINGLE_SIGN_ON, "The link to single sign-on was removed.")
    return count
