"""The second factor: requiring it, and asking for it."""

from collections.abc import Callable
from typing import Any

from allauth.mfa.base.views import AuthenticateView, ReauthenticateView
from allauth.mfa.webauthn.views import ReauthenticateWebAuthnView
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin

from filings.selectors.accounts import owes_second_factor

_NEEDED_TO_SET_UP = {
    "mfa_activate_totp",
    "mfa_add_webauthn",
    "account_reauthenticate",
    "account_logout",
}


class RequireSecondFactorMiddleware(MiddlewareMixin):
    """Holds whoever has none at its set-up. SignInLimitsMiddleware sees that one is used.

    Public pages stay open. The API is one of them here, and checks each token itself.
    """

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
    # allauth takes any post without a code for a security key's.
    if request.method == "POST" and not {"code", "credential"} & request.POST.keys():
        return redirect("mfa_authenticate")
    response: HttpResponse = AuthenticateView.as_view()(request)
    return response


def _worth_offering(view: Any, ways: list[dict[str, str]]) -> list[dict[str, str]]:
    """A password does not open the pages that change second factors."""
    if (view.get_next_url() or "").startswith(reverse("mfa_index")):
        return [way for way in ways if way["id"].startswith("mfa_")]
    return ways


class ConfirmByCode(ReauthenticateView):
    def get_reauthentication_alternatives(self) -> list[dict[str, str]]:
        return _worth_offering(self, super().get_reauthentication_alternatives())


class ConfirmByKey(ReauthenticateWebAuthnView):
    def get_reauthentication_alternatives(self) -> list[dict[str, str]]:
        return _worth_offering(self, super().get_reauthentication_alternatives())

    def form_invalid(self, form: Any) -> HttpResponse:
        # allauth would go to the sign-in page, and forget what was being confirmed.
        for error in form.errors.get("credential", []):
            messages.error(self.request, error)
        return redirect(self.passthrough_next_url(reverse("mfa_reauthenticate_webauthn")))
