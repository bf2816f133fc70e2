"""Keeps the list of a person's sign-ins, and ends them."""

import time
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

from allauth.account.internal.stagekit import LOGIN_SESSION_KEY
from allauth.account.utils import user_pk_to_url_str
from allauth.usersessions.models import UserSession
from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.contrib.auth.models import User
from django.contrib.sessions.backends.base import UpdateError
from django.contrib.sessions.models import Session
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone

from filings.selectors.sign_ins import BEGAN, LAST_ACTIVE, began
from filings.services.audit import Kind, record

_LONGEST_UNNOTED_SECONDS = 300


def end_sign_ins(user: User, keep: str | None = None) -> None:
    """All but the session whose key is `keep`."""
    # Not by allauth's list alone, which lacks those begun on release 1.
    live = Session.objects.filter(expire_date__gt=timezone.now()).exclude(pk=keep)
    own = [one.pk for one in live.iterator() if _belongs_to(user, one.get_decoded())]
    Session.objects.filter(pk__in=own).delete()
    UserSession.objects.filter(user=user).exclude(session_key=keep).delete()


def _belongs_to(user: User, session: dict[str, Any]) -> bool:
    """Signed in, or past the password and waiting to give a second factor."""
    waiting = session.get(LOGIN_SESSION_KEY)
    is_waiting = isinstance(waiting, dict) and waiting.get("user_pk") == user_pk_to_url_str(user)
    return is_waiting or session.get(SESSION_KEY) == str(user.pk)


@transaction.atomic
def end_other_sign_ins(user: User, keep: str | None) -> None:
    end_sign_ins(user, keep)
    record(Kind.SIGNED_OUT, "Ended all their other sign-ins.", person=user)


@transaction.atomic
def end_sign_in(listed: UserSession) -> None:
    listed.end()
    record(Kind.SIGNED_OUT, f"Ended their sign-in from {listed.ip}.", person=listed.user)


def note_activity(request: HttpRequest) -> None:
    """Writes only now and then, so an idle sign-in may end early by a tenth of the limit."""
    session, now = request.session, time.time()
    interval = min(settings.RBC_IDLE_MINUTES * 6, 60) or _LONGEST_UNNOTED_SECONDS
    if now - session.get(LAST_ACTIVE, 0) < interval:
        return
    session.update({BEGAN: began(request), LAST_ACTIVE: now})
    # At once: saved after a slow view, it would undo what another tab had stored meanwhile.
    with suppress(UpdateError), transaction.atomic():
        session.save()
        list_sign_in(request)
    session.modified = False


def list_sign_in(request: HttpRequest) -> None:
    with suppress(PermissionDenied):  # the network address is unknown
        UserSession.objects.create_from_request(request)
    since = datetime.fromtimestamp(began(request), UTC)
    UserSession.objects.filter(session_key=request.session.session_key).update(created_at=since)
