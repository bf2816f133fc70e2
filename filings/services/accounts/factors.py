"""What follows a change to one's own second factors. Call these in the change's transaction."""

from datetime import datetime

from allauth.account.internal.flows.login import record_authentication
from django.contrib.auth.models import User
from django.http import HttpRequest
from django.utils import timezone

from filings.selectors.accounts import has_second_factor
from filings.services.accounts.changes import account_changed
from filings.services.accounts.sessions import end_sign_ins, list_sign_in
from filings.services.accounts.tokens import revoke_all_tokens
from filings.services.audit import Kind

_NAMES = {"totp": "An authenticator app", "webauthn": "A security key"}
_LAST_REMOVED = "last_factor_removed_at"


def factor_added(request: HttpRequest, user: User, kind: str, *, is_first: bool) -> None:
    news = f"{_NAMES[kind]} was added as a second factor."
    if is_first:
        # On a move to a new phone, the tokens from before were made behind the old factor.
        removed = request.session.pop(_LAST_REMOVED, None)
        since = datetime.fromisoformat(removed) if removed else None
        # Whoever held the password alone until now must gain nothing by the owner's factor,
        # even with a copy of this browser's cookie.
        request.session.cycle_key()
        record_authentication(request, user, "mfa", type=kind, reauthenticated=True, enrolled=True)
        end_sign_ins(user, keep=request.session.session_key)
        list_sign_in(request)
        revoke_all_tokens(user, since)
        which = " made since the old factor was removed" if since else ""
        news += f" That ended every other sign-in, and every API token{which}."
    account_changed(user, Kind.SECOND_FACTOR, news)


def factor_removed(request: HttpRequest, user: User, kind: str) -> None:
    # It may be removed because it was lost, and whoever found it may be signed in.
    end_sign_ins(user, keep=request.session.session_key)
    news = f"{_NAMES[kind]} was removed, which ended every other sign-in."
    if not has_second_factor(user):
        request.session[_LAST_REMOVED] = timezone.now().isoformat()
        news += " The account now has no second factor."
    account_changed(user, Kind.SECOND_FACTOR, news)


def codes_replaced(user: User) -> None:
    news = "New recovery codes were made. The earlier ones no longer work."
    account_changed(user, Kind.SECOND_FACTOR, news)
