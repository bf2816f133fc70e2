"""The administrator's first page."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from filings.models import Company, State
from filings.views.frame import SignedInRequest


@require_GET
def overview(request: SignedInRequest) -> HttpResponse:
    if not request.user.is_staff:
        raise PermissionDenied("Only an administrator may do this.")
    counts = {
        "states": State.objects.count(),
        "companies": Company.objects.count(),
        "users": User.objects.count(),
    }
    return render(request, "accounts/administration/overview.html", {"counts": counts})
