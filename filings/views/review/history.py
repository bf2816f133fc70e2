"""The history of a filing, of one cell, and of one revision."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_GET

from filings.selectors.access import get_filing
from filings.selectors.pages import locate_or_404
from filings.selectors.review.history import changes_in, entries, history_keys, revisions_for
from filings.services.review.receiving import note_history_read
from filings.views.frame import SignedInRequest, filing_frame
from filings.views.review.common import screen_of
from filings.views.review.versions import DIFFERENCES_A_SCREEN, report_context


@require_GET
def history(request: SignedInRequest, filing_id: int, address: str = "") -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    address = address and locate_or_404(filing, address).address
    screen = screen_of(request, history_keys(request.user, filing, address))
    shown = entries(screen, address)
    if note_history_read(filing, request.user, shown):
        news = "This page shows a notice, which now counts as received. Notices has its deadlines."
        messages.warning(request, news)
    context = {
        **filing_frame(request, filing, "history"),
        **report_context(request, filing),
        "address": address,
        "screen": screen,
        "entries": shown,
    }
    return render(request, "review/history.html", context)


@require_GET
def revision(request: SignedInRequest, filing_id: int, number: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    found = get_object_or_404(revisions_for(request.user, filing), number=number)
    context = {
        **filing_frame(request, filing, "history"),
        "revision": found,
        "screen": screen_of(request, changes_in(found), DIFFERENCES_A_SCREEN),
    }
    return render(request, "review/revision.html", context)
