"""The page on which an account's owner confirms its new address."""

from django.contrib import messages
from django.contrib.auth import logout
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from filings.selectors.accounts import digest_of
from filings.selectors.safeguards import open_requests
from filings.services.accounts import recovery
from filings.views.accounts.confirming import confirmed
from filings.views.frame import SignedInRequest


@require_http_methods(["GET", "POST"])
@confirmed
def confirm(request: SignedInRequest, key: str) -> HttpResponse:
    """The key alone is not enough: the administrator chose where it was sent."""
    asked = open_requests().filter(user=request.user, key_digest=digest_of(key)).first()
    if asked and request.method == "POST":
        recovery.confirm(request.user, asked)
        logout(request)
        messages.success(request, f"Your address is now {asked.address}. Sign in with it.")
        return redirect("account_login")
    return render(request, "accounts/address.html", {"asked": asked}, status=200 if asked else 404)
