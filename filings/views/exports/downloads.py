"""The Export tab, and its downloads."""

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from filings.responses import export_response
from filings.selectors.access import get_filing
from filings.views.frame import SignedInRequest, filing_frame


@require_GET
def exports(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    return render(request, "exports/exports.html", filing_frame(request, filing, "export"))


@require_GET
def download(request: SignedInRequest, filing_id: int, ending: str) -> HttpResponse:
    return export_response(get_filing(request.user, filing_id), ending)
