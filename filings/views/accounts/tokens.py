"""The settings page for API tokens."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from filings.models.accounts import Scope
from filings.selectors.accounts import tokens_of
from filings.selectors.scopes import scopes_of
from filings.services.accounts.records import LineField
from filings.services.accounts.tokens import USUAL_DAYS, make_token, revoke_token
from filings.views.accounts.confirming import confirmed
from filings.views.accounts.forms import posted
from filings.views.frame import SignedInRequest


class ScopeBoxes(forms.CheckboxSelectMultiple):
    def create_option(self, name: str, value: Any, *args: Any, **more: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *args, **more)
        if value == Scope.READ:
            option["attrs"].update(checked=True, disabled=True)
        return option


class TokenForm(forms.Form):
    name = LineField(max_length=60, help_text="The program or job that will use it.")
    days = forms.TypedChoiceField(
        label="Expires after",
        choices={days: f"{days} days" for days in (7, 30, USUAL_DAYS, 365)},
        coerce=int,
        initial=USUAL_DAYS,
    )
    scopes = forms.MultipleChoiceField(
        label="It may",
        choices={
            Scope.READ: "Read what you can see",
            Scope.WRITE: "Write: change what you can change",
            Scope.SIGN: "Sign and submit reports as you",
        },
        required=False,
        widget=ScopeBoxes,
    )

    def clean_scopes(self) -> set[str]:
        # The answer to a write shows figures too, so no token could be kept from reading.
        return {Scope.READ, *self.cleaned_data["scopes"]}


@require_http_methods(["GET", "POST"])
@confirmed
def tokens(request: SignedInRequest) -> HttpResponse:
    form, made = TokenForm(posted(request)), None
    owned = tokens_of(request.user)
    if form.is_valid():
        # This also keeps a reload of the page from making a second token.
        if owned.filter(name=form.cleaned_data["name"]).exists():
            form.add_error("name", "You already have a token of this name.")
        else:
            # No redirect follows: the token would have to be stored to outlive it.
            made = make_token(request.user, **form.cleaned_data, tell_owner=True)
            form = TokenForm()
    listed = [(token, scopes_of(token)) for token in owned]
    return render(request, "accounts/tokens.html", {"form": form, "made": made, "tokens": listed})


@require_POST
@confirmed
def revoke(request: SignedInRequest) -> HttpResponse:
    if revoke_token(request.user, request.POST.get("key", "")):
        messages.success(request, "The token is revoked.")
    else:
        messages.error(request, "You have no such token.")
    return redirect("tokens")
