"""The settings page for API tokens."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from filings.selectors.accounts import tokens_of
from filings.services.accounts.records import LineField
from filings.services.accounts.tokens import USUAL_DAYS, make_token, revoke_token
from filings.views.accounts.forms import posted
from filings.views.frame import SignedInRequest


class TokenForm(forms.Form):
    name = LineField(max_length=60, help_text="The program or job that will use it.")
    days = forms.TypedChoiceField(
        label="Expires after",
        choices={days: f"{days} days" for days in (7, 30, USUAL_DAYS, 365)},
        coerce=int,
        initial=USUAL_DAYS,
    )


@require_http_methods(["GET", "POST"])
def tokens(request: SignedInRequest) -> HttpResponse:
    form, made = TokenForm(posted(request)), None
    owned = tokens_of(request.user)
    if form.is_valid():
        # This also keeps a reload of the page from making a second token.
        if owned.filter(name=form.cleaned_data["name"]).exists():
            form.add_error("name", "You already have a token of this name.")
        else:
            # No redirect follows: the token would have to be stored to outlive it.
            made, form = make_token(request.user, **form.cleaned_data), TokenForm()
    return render(request, "accounts/tokens.html", {"form": form, "made": made, "tokens": owned})


@require_POST
def revoke(request: SignedInRequest) -> HttpResponse:
    if revoke_token(request.user, request.POST.get("key", "")):
        messages.success(request, "The token is revoked.")
    else:
        messages.error(request, "You have no such token.")
    return redirect("tokens")
