"""Adding and removing one's own second factors and recovery codes.

allauth signals some of these changes only after the commit. Here each is in one transaction with
its record, and with the sign-ins and tokens that it ends.
"""

from collections.abc import Callable
from typing import Any

from allauth.mfa.recovery_codes import views as codes
from allauth.mfa.totp import views as apps
from allauth.mfa.webauthn import views as keys
from django.contrib import messages
from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.views.decorators.http import require_GET

from filings.selectors.accounts import has_second_factor, own_factors
from filings.selectors.sign_ins import is_confirmed
from filings.services.accounts.encryption import UnreadableSecret
from filings.services.accounts.factors import codes_replaced, factor_added, factor_removed
from filings.services.audit import Kind, record
from filings.views.accounts.confirming import ask_to_confirm, confirmed_by_factor
from filings.views.frame import SignedInRequest

_INDEX = reverse_lazy("mfa_index")


@require_GET
def index(request: SignedInRequest) -> HttpResponse:
    return render(request, "mfa/index.html", {"factors": own_factors(request.user)})


class _Change:
    """Comes before one of allauth's views, whose `form_valid` makes the change."""

    request: SignedInRequest
    follow: Callable[..., None]

    def form_valid(self, form: Any) -> HttpResponse:
        user = self.request.user
        with transaction.atomic():
            # Of two browsers that enrol at once, the second must show the first one's factor.
            User.objects.select_for_update().get(pk=user.pk)
            if not is_confirmed(self.request, by_factor=True):
                return ask_to_confirm(self.request, by_factor=True)
            had_one = has_second_factor(user)
            response: HttpResponse = super().form_valid(form)  # type: ignore[misc]
            self.follow(user, had_one)
        return response


class AddApp(_Change, apps.ActivateTOTPView):
    def follow(self, user: User, had_one: bool) -> None:
        factor_added(self.request, user, "totp", is_first=not had_one)


class RemoveApp(_Change, apps.DeactivateTOTPView):
    def follow(self, user: User, had_one: bool) -> None:
        factor_removed(self.request, user, "totp")


class AddKey(_Change, keys.AddWebAuthnView):
    def follow(self, user: User, had_one: bool) -> None:
        factor_added(self.request, user, "webauthn", is_first=not had_one)


class RenameKey(_Change, keys.EditWebAuthnView):
    success_url = _INDEX

    def follow(self, user: User, had_one: bool) -> None:
        record(Kind.SECOND_FACTOR, "A security key was renamed.", person=user)


class RemoveKey(_Change, keys.RemoveWebAuthnView):
    success_url = _INDEX
    # Django's view would answer DELETE by itself, with no record.
    http_method_names = ["get", "head", "post"]

    def follow(self, user: User, had_one: bool) -> None:
        factor_removed(self.request, user, "webauthn")


class ReplaceCodes(_Change, codes.GenerateRecoveryCodesView):
    def get_context_data(self, **context: Any) -> dict[str, Any]:
        # allauth's would read the old codes, which no key may open.
        return {"form": self.get_form(), **context}

    def follow(self, user: User, had_one: bool) -> None:
        codes_replaced(user)


def _readable(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    def shown(request: SignedInRequest) -> HttpResponse:
        try:
            return view(request)
        except UnreadableSecret:
            messages.error(request, "The site cannot read your recovery codes. Make new ones.")
            return redirect("mfa_index")

    return shown


add_app = confirmed_by_factor(AddApp.as_view())
remove_app = confirmed_by_factor(RemoveApp.as_view())
add_key = confirmed_by_factor(AddKey.as_view())
rename_key = confirmed_by_factor(RenameKey.as_view())
remove_key = confirmed_by_factor(RemoveKey.as_view())
replace_codes = confirmed_by_factor(ReplaceCodes.as_view())
view_codes = confirmed_by_factor(_readable(codes.view_recovery_codes))
download_codes = confirmed_by_factor(_readable(codes.download_recovery_codes))
