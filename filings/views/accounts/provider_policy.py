"""Keeps someone who is linked to the provider, where RBC_OIDC_REQUIRED is on."""

from collections.abc import Mapping
from typing import Any

from allauth.account.internal.flows.login import clear_authentication_records
from allauth.account.internal.stagekit import clear_login
from allauth.account.utils import get_next_redirect_url
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from filings.selectors.identities import must_use_provider
from filings.services.audit import Kind, record


def refusal(
    request: HttpRequest, user: User, signal_kwargs: Mapping[str, Any] | None
) -> HttpResponse | None:
    """The page that refuses a sign-in by another means. The refusal goes on record."""
    if "sociallogin" in (signal_kwargs or {}) or not must_use_provider(user):
        return None
    clear_login(request)
    clear_authentication_records(request)
    record(Kind.SIGN_IN_FAILED, "This account must use single sign-on.", person=user)
    context = {"redirect_field_value": get_next_redirect_url(request)}
    return render(request, "single_sign_on/required.html", context, status=403)
