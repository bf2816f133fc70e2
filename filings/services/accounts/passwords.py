"""Changing and resetting a password, and what ends with the old one."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib.auth.models import User
from django.db import transaction

from filings.errors import Conflict
from filings.selectors.identities import must_use_provider
from filings.services.accounts.changes import account_changed
from filings.services.accounts.identities import unlink_all
from filings.services.accounts.sessions import end_sign_ins
from filings.services.accounts.tokens import revoke_all_tokens
from filings.services.audit import Kind

_LINK_STAYS = (
    " The account still signs in only through single sign-on. If you did not link it, have an"
    " administrator deactivate and restore the account."
)


@contextmanager
def _replacing(user: User, password: str, keep: str | None) -> Iterator[None]:
    """Only on the account as it was when the old password or the link was checked."""
    as_checked = User.objects.filter(
        pk=user.pk, email=user.email, password=user.password, is_active=user.is_active
    )
    user.set_password(password)  # slow, so before any lock is taken
    with transaction.atomic():
        if not as_checked.update(password=user.password):
            message = "The account has just changed, so this password was not set. Start again."
            raise Conflict.because(message, "lapsed")
        end_sign_ins(user, keep)
        yield


def change_password(user: User, password: str, keep: str | None) -> None:
    """By someone who knows the old one. Tokens stay, or a routine change would stop programs."""
    news = "The password was changed, which ended every other sign-in. API tokens go on working."
    with _replacing(user, password, keep):
        account_changed(user, Kind.PASSWORD, news)


def reset_password(user: User, password: str, keep: str | None) -> None:
    """From a mailed link. `keep` lives to finish the request; the new password then ends it."""
    done = "reset" if user.has_usable_password() else "chosen"
    news = f"The password was {done} from a link, which ended every sign-in and API token."
    with _replacing(user, password, keep):
        revoke_all_tokens(user)
        # Whoever knew the old password may have made the link. But where the provider is
        # required, removing it would let someone whom the provider has disabled back in.
        if must_use_provider(user):
            news += _LINK_STAYS
        else:
            unlink_all(user)
        account_changed(user, Kind.PASSWORD, news)
