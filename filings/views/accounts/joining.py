"""The page that an invitation's link opens."""

from typing import Any

from allauth.account.forms import ResetPasswordKeyForm
from allauth.account.utils import perform_login
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from filings.models.accounts import Invitation
from filings.selectors.accounts import invitation_with, owes_second_factor, user_with
from filings.services.accounts.invitations import accept, accept_as_new
from filings.services.accounts.records import LineField
from filings.views.accounts.forms import posted, refusals_on
from filings.views.accounts.sign_in import PlainlyWorded

TEMPLATE = "accounts/invitation.html"


class JoinForm(PlainlyWorded, ResetPasswordKeyForm):
    first_name = LineField(label="First name", max_length=150)
    last_name = LineField(label="Last name", max_length=150)
    field_order = ["first_name", "last_name"]


@login_not_required
@sensitive_post_parameters()
@require_http_methods(["GET", "POST"])
def invitation(request: HttpRequest, key: str) -> HttpResponse:
    """Only the invited address has the key, so only its owner learns whether it has an account."""
    found = invitation_with(key)
    if found is None:
        return render(request, TEMPLATE, status=404)
    invited = user_with(found.email)
    context: dict[str, Any] = {"invitation": found, "is_theirs": request.user == invited}
    if invited is None and not request.user.is_authenticated:
        return _join(request, found)
    if invited and request.user == invited:
        if owes_second_factor(invited):
            messages.info(request, "Set up your second factor, then open the invitation again.")
            return redirect("mfa_activate_totp")
        if request.method == "POST":
            accept(found, invited)
            messages.success(request, f"You have joined {found.company.name}.")
            return redirect("home")
    return render(request, TEMPLATE, context)


def _join(request: HttpRequest, found: Invitation) -> HttpResponse:
    # The password is compared with these, for being too alike.
    names = {name: request.POST.get(name, "")[:150] for name in ("first_name", "last_name")}
    form = JoinForm(posted(request), user=User(email=found.email, **names))
    if form.is_valid():
        given = form.cleaned_data
        with refusals_on(form):
            user = accept_as_new(found, given["first_name"], given["last_name"], given["password1"])
            messages.success(request, f"You have joined {found.company.name}.")
            response: HttpResponse = perform_login(request, user)
            request.session.set_expiry(0)
            return response
    return render(request, TEMPLATE, {"invitation": found, "form": form})
