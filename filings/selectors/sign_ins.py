"""What a sign-in has proved, and how long it may last."""

import time
from typing import Any

from allauth.account import app_settings as allauth_settings
from allauth.account.authentication import get_authentication_records
from allauth.usersessions.models import UserSession
from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.sessions.backends.db import SessionStore
from django.http import HttpRequest

from filings.selectors.accounts import has_second_factor

# Keys in the session, each for a time in seconds.
BEGAN = "signed_in_at"
LAST_ACTIVE = "last_active_at"

_MEANS = {
    "password": "password",
    "socialaccount": "single sign-on",
    "totp": "authenticator app",
    "recovery_codes": "recovery code",
    "webauthn": "security key",
}


def proofs(request: HttpRequest) -> list[dict[str, Any]]:
    """allauth's record of each password, code or key that this sign-in has shown."""
    return list(get_authentication_records(request, request.user))


def used_second_factor(request: HttpRequest) -> bool:
    return any(proof["method"] == "mfa" for proof in proofs(request))


def means_of(proof: dict[str, Any]) -> str:
    if proof.get("passwordless"):
        return "passkey"
    return _MEANS.get(proof.get("type") or proof["method"], "other means")


def means_of_sign_in(request: HttpRequest) -> str:
    """Such as "password and security key". Earlier proofs are of attempts that were given up."""
    used: list[str] = []
    for proof in reversed(proofs(request)):
        used.insert(0, means_of(proof))
        if proof["method"] != "mfa" or proof.get("passwordless"):
            break
    return " and ".join(used) or "invitation"


def is_confirmed(request: HttpRequest, *, by_factor: bool = False) -> bool:
    """Whether the user has just shown again who they are. `by_factor`: by theirs, if any."""
    user = request.user
    if not isinstance(user, User):
        return False
    since = time.time() - allauth_settings.REAUTHENTICATION_TIMEOUT
    recent = [proof for proof in proofs(request) if proof["at"] > since]
    methods = {proof["method"] for proof in recent if proof.get("reauthenticated")}
    if "mfa" in methods or (methods and not (by_factor and has_second_factor(user))):
        return True
    # Someone who has only single sign-on has nothing to show but a fresh sign-in.
    return bool(recent) and not user.has_usable_password() and not has_second_factor(user)


def began(request: HttpRequest) -> float:
    """Release 1 did not store it, but kept the time of the password."""
    if BEGAN in request.session:
        return float(request.session[BEGAN])
    last_login = getattr(request.user, "last_login", None)
    times: list[float] = [proof["at"] for proof in proofs(request)]
    return min(times, default=last_login.timestamp() if last_login else time.time())


def lapse(began_at: float, last_active_at: float | None) -> str:
    """Why a sign-in is over, in words that follow "Signed out"; blank while it lasts."""
    now, minutes = time.time(), settings.RBC_IDLE_MINUTES
    if now - began_at >= settings.SESSION_COOKIE_AGE:
        return f"{_count(settings.SESSION_COOKIE_AGE // 3600, 'hour')} after signing in"
    if minutes and last_active_at is not None and now - last_active_at >= minutes * 60:
        return f"after {_count(minutes, 'minute')} without activity"
    return ""


def _count(number: int, unit: str) -> str:
    return f"{number} {unit}{'' if number == 1 else 's'}"


def sign_ins_of(user: User) -> list[UserSession]:
    """Those that still work, the latest in use first."""
    live = []
    for listed in UserSession.objects.purge_and_list(user):
        session = SessionStore(listed.session_key)
        if not lapse(session.get(BEGAN, listed.created_at.timestamp()), session.get(LAST_ACTIVE)):
            live.append(listed)
    return sorted(live, key=lambda listed: listed.last_seen_at, reverse=True)
