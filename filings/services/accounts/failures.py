"""Puts failed sign-ins on record, within limits: anyone can cause them, and the trail is kept."""

from allauth.core import ratelimit
from django.contrib.auth.models import User
from django.http import HttpRequest

from filings.services.audit import Kind, record


def record_failure(request: HttpRequest, user: User | None, what: str) -> None:
    """What was typed is never stored: people type their password into the wrong field.

    The failures of an account are bounded by its lock-out.
    """
    if user is not None:
        record(Kind.SIGN_IN_FAILED, what, person=user)
    elif ratelimit.consume(request, action="record_stranger", key="all"):
        record(Kind.SIGN_IN_FAILED, what)
    elif ratelimit.consume(request, action="record_once", key="strangers"):
        record(Kind.SIGN_IN_FAILED, "More failures that name no account are left out for now.")


def record_lock_out(request: HttpRequest, user: User | None) -> None:
    what = "Locked out after too many failed attempts."
    if user is None or ratelimit.consume(request, action="record_once", key=f"locked {user.pk}"):
        record_failure(request, user, what)
