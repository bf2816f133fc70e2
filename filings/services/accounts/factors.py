"""What follows a change to one's own second factors. Call these in the change's transaction."""

from allauth.account.internal.flows.login import record_authentication
from django.contrib.auth.models import User
from django.http import HttpRequest

from filings.selectors.accounts import has_second_factor
from filings.services.accounts.changes import account_changed
from filings.services.accounts.sessions import end_sign_ins, list_sign_in
from filings.services.accounts.tokens import revoke_all_tokens
from filings.services.audit import Kind

_NAMES = {"totp": "An authenticator app", "webauthn": "A security key"}


def factor_added(request: HttpRequest, user: User, kind: str, *, is_first: bool) -> None:
    news = f"{_NAMES[kind]} was added as a second factor."
    if is_first:
        # Whoever held the password alone until now must gain nothing by the owner's factor,
        # even with a copy of this browser's cookie.
        request.session.cycle_key()
        record_authentication(request, user, "mfa", type=kind, reauthenticated=True, enrolled=True)
        end_sign_ins(user, keep=request.session.session_key)
        list_sign_in(request)
        revoke_all_tokens(user)
        news += " That ended every other sign-in, and every API token."
    account_changed(user, Kind.SECOND_FACTOR, news)


def factor_removed(request: HttpRequest, user: User, kind: str) -> None:
    # It may be removed because it was lost, and whoever found it may be signed in.
    end_sign_ins(user, keep=request.session.session_key)
    news = f"{_NAMES[kind]} was removed, which ended every other sign-in."
    if not has_second_factor(user):
        news += " The account now has no second factor."
    account_changed(user, Kind.SECOND_FACTOR, news)


def codes_replaced(user: User) -> None:
    news = "New recovery codes were made. The earlier ones no longer work."
    account_changed(user, Kind.SECOND_FACTOR, news)
