"""The second factor: requiring it, and asking for its code."""

from collections.abc import Callable
from typing import Any

from allauth.mfa.base.views import AuthenticateView
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin

from filings.selectors.accounts import owes_second_factor

_NEEDED_TO_SET_UP = {"mfa_activate_totp", "account_reauthenticate", "account_logout"}


class RequireSecondFactorMiddleware(MiddlewareMixin):
    """Public pages stay open. The API is one of them here, and checks each token itself."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        is_public = not getattr(view, "login_required", True)
        if is_public or not request.user.is_authenticated or not owes_second_factor(request.user):
            return None
        match = request.resolver_match
        is_allowed = match is not None and match.view_name in _NEEDED_TO_SET_UP
        return None if is_allowed else redirect("mfa_activate_totp")


@login_not_required
def enter_code(request: HttpRequest) -> HttpResponse:
    # allauth takes a post without a code for a security key's, which this site does not offer.
    if request.method == "POST" and "code" not in request.POST:
        return redirect("mfa_authenticate")
    response: HttpResponse = AuthenticateView.as_view()(request)
    return response
