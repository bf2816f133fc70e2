"""The settings page where a person links their own identity, or unlinks it."""

from allauth.socialaccount.providers.base import AuthProcess
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from filings.errors import Conflict
from filings.selectors.identities import links
from filings.services.accounts import identities
from filings.services.audit import Kind, record
from filings.views.accounts.confirming import confirmed
from filings.views.frame import SignedInRequest
from filings.views.single_sign_on.trip import leave, when_set_up


@when_set_up
@require_GET
def overview(request: SignedInRequest) -> HttpResponse:
    context = {
        "link": links().filter(user=request.user).first(),
        "is_required": settings.RBC_OIDC_REQUIRED,
    }
    return render(request, "single_sign_on/overview.html", context)


@when_set_up
@require_POST
@confirmed
def link(request: SignedInRequest) -> HttpResponse:
    try:
        identities.require_unlinked(request.user)
    except Conflict as refusal:
        messages.error(request, str(refusal))
        return redirect("single_sign_on")
    # Or whoever last used this browser at the provider would be linked without a question.
    return leave(request, AuthProcess.CONNECT, prompt="login")


@when_set_up
@require_POST
@confirmed
def unlink(request: SignedInRequest) -> HttpResponse:
    try:
        if identities.unlink_own(request.user):
            messages.success(request, "The link is removed. Sign in with your password.")
    except Conflict as refusal:
        record(Kind.SINGLE_SIGN_ON, f"Unlinking was refused. {refusal}", person=request.user)
        messages.error(request, str(refusal))
    return redirect("single_sign_on")
