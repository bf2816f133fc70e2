"""Ends a sign-in that is too old, idle, or short of its owner's second factor."""

from collections.abc import Callable
from typing import Any

from allauth.usersessions.models import UserSession
from django.contrib import messages
from django.contrib.auth.models import AnonymousUser, User
from django.contrib.sessions.models import Session
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from filings.selectors.accounts import has_second_factor
from filings.selectors.sign_ins import LAST_ACTIVE, began, lapse, used_second_factor
from filings.services.accounts.sessions import note_activity
from filings.services.audit import Kind, record
from filings.views.accounts.posts import fields_to_keep, is_form, page_of_the_form

# What a page's scripts ask for while nobody is there.
POLLED = {"state", "import_progress", "study_progress"}


class SignInLimitsMiddleware(MiddlewareMixin):
    """It comes after the CSRF check, and before the one that sends strangers to sign in."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        name = request.resolver_match.view_name if request.resolver_match else ""
        if name.startswith("api:") or name == "health":  # they never read the session
            return None
        if isinstance(user := request.user, User):
            if reason := _reason_to_end(request, user):
                _end(request, user, reason)
            elif name not in POLLED:
                note_activity(request)
        if request.user.is_authenticated or not getattr(view, "login_required", True):
            return None
        return _unsent(request, name) if is_form(request) else None


def _reason_to_end(request: HttpRequest, user: User) -> str:
    if reason := lapse(began(request), request.session.get(LAST_ACTIVE)):
        return reason
    if not used_second_factor(request) and has_second_factor(user):
        return "because this sign-in did not use the account's second factor"
    return ""


def _end(request: HttpRequest, user: User, reason: str) -> None:
    key = request.session.session_key
    request.user = AnonymousUser()
    with transaction.atomic():
        # Of several requests at once, one puts it on record.
        if Session.objects.filter(pk=key).delete()[0]:
            UserSession.objects.filter(session_key=key).delete()
            record(Kind.SIGNED_OUT, f"Signed out {reason}.", person=user)
    request.session.flush()
    messages.info(request, f"You were signed out {reason}.")


def _unsent(request: HttpRequest, name: str) -> HttpResponse | None:
    """A redirect would lose what was typed. This page holds it, to be sent again."""
    if not (back := page_of_the_form(request)):
        return None
    fields = None if name.startswith("mfa_") else fields_to_keep(request)
    context = {"back": back, "fields": fields, "is_kept": fields is not None}
    return render(request, "account/unsent.html", context, status=403)
