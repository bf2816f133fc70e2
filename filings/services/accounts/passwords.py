"""Changing and resetting a password, and what ends with the old one."""

from django.contrib.auth.models import User
from django.db import transaction

from filings.services.accounts.changes import account_changed
from filings.services.accounts.sessions import end_sign_ins
from filings.services.accounts.tokens import revoke_all_tokens
from filings.services.audit import Kind


def change_password(user: User, password: str, keep: str | None) -> None:
    """By someone who knows the old one. Tokens stay, or a routine change would stop programs."""
    news = "The password was changed, which ended every other sign-in. API tokens go on working."
    user.set_password(password)  # slow, so before any lock is taken
    with transaction.atomic():
        user.save(update_fields=["password"])
        end_sign_ins(user, keep)
        account_changed(user, Kind.PASSWORD, news)


def reset_password(user: User, password: str, keep: str | None) -> None:
    """From a mailed link. `keep` lives to finish the request; the new password then ends it."""
    done = "reset" if user.has_usable_password() else "chosen"
    news = f"The password was {done} from a link, which ended every sign-in and API token."
    user.set_password(password)
    with transaction.atomic():
        user.save(update_fields=["password"])
        end_sign_ins(user, keep)
        revoke_all_tokens(user)
        account_changed(user, Kind.PASSWORD, news)
