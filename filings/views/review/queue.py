"""The regulators' queue."""

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from filings.selectors.access import overseen_filings
from filings.views.frame import SignedInRequest


@require_GET
def queue(request: SignedInRequest) -> HttpResponse:
    filings = overseen_filings(request.user).select_related("company")
    worst_first = filings.order_by("-calculation__level_rank")[:100]
    return render(request, "review/queue.html", {"filings": worst_first})
