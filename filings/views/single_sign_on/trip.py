"""The browser's way to the provider and back."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast

from allauth.account.utils import get_next_redirect_url
from allauth.core import ratelimit
from allauth.socialaccount.helpers import complete_social_login
from allauth.socialaccount.providers.base import AuthProcess
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from filings.errors import Conflict
from filings.services.accounts import identities
from filings.services.audit import Kind, record
from filings.views.accounts.confirming import View
from filings.views.single_sign_on import problems
from filings.views.single_sign_on.provider import BadAnswer, Provider, ProviderDown


def when_set_up(view: View) -> View:
    @wraps(view)
    def checked(request: HttpRequest) -> HttpResponse:
        if not settings.RBC_OIDC_ISSUER:
            raise Http404
        return view(request)

    return cast(View, checked)


def _calling(request: HttpRequest, step: Callable[[], HttpResponse]) -> HttpResponse:
    try:
        return step()
    except ProviderDown:
        return problems.refuse(request, problems.DOWN)
    except BadAnswer:
        return problems.refuse(request, problems.BAD_ANSWER)


def leave(request: HttpRequest, process: str, **options: Any) -> HttpResponse:
    """A page that moves on by itself.

    Browsers hold a form's every redirect to `form-action`, and a provider may pass the browser
    on to hosts that nobody here can list.
    """
    if not ratelimit.consume(request, action="single_sign_on"):
        return cast(HttpResponse, ratelimit.respond_429(request))

    def step() -> HttpResponse:
        address = Provider(request).address(process, **options)
        return render(request, "single_sign_on/leaving.html", {"address": address})

    return _calling(request, step)


@login_not_required
@when_set_up
@require_POST
def start(request: HttpRequest) -> HttpResponse:
    return leave(request, AuthProcess.LOGIN, next_url=get_next_redirect_url(request))


@login_not_required
@when_set_up
@require_GET
def callback(request: HttpRequest) -> HttpResponse:
    provider = Provider(request)
    is_refusal = "error" in request.GET
    try:
        state = provider.unstash_redirect_state(request, request.GET.get("state", ""))
    except PermissionDenied:
        # Not recorded: no sign-in was begun here, and anyone could fill the trail this way.
        return problems.page(request, problems.REFUSED if is_refusal else problems.STALE)
    if is_refusal or not request.GET.get("code"):
        return problems.refuse(request, problems.REFUSED)
    if state["process"] == AuthProcess.LOGIN:
        return _calling(request, lambda: _sign_in(provider, state))
    user = request.user
    if not isinstance(user, User) or user.pk != state["data"]["user"]:
        return problems.refuse(request, problems.STALE)
    return _calling(request, lambda: _link(request, user, provider.subject(state)))


def _sign_in(provider: Provider, state: dict[str, Any]) -> HttpResponse:
    login = provider.sociallogin_from_response(provider.request, {"sub": provider.subject(state)})
    login.account.extra_data = {}
    login.state = {"process": AuthProcess.LOGIN, "next": state.get("next")}
    response: HttpResponse = complete_social_login(provider.request, login)
    # Like a sign-in by password, it ends when the browser closes.
    provider.request.session.set_expiry(0)
    return response


def _link(request: HttpRequest, user: User, subject: str) -> HttpResponse:
    try:
        identities.link(user, subject, keep=request.session.session_key)
    except Conflict as refusal:
        record(Kind.SINGLE_SIGN_ON, f"A link was refused. {refusal}", person=user)
        messages.error(request, str(refusal))
    else:
        messages.success(request, f"You can now sign in through {settings.RBC_OIDC_NAME}.")
    return redirect("single_sign_on")
