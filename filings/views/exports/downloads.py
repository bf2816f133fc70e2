"""The Export tab, and its downloads."""

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_GET

from filings.models import Filing
from filings.selectors.access import get_filing
from filings.services import downloads
from filings.views.frame import SignedInRequest, filing_frame


def export_response(filing: Filing, format: str) -> HttpResponse:
    name, media_type, content = downloads.download(filing, format)
    headers = {
        "Content-Disposition": content_disposition_header(True, name),
        "Cache-Control": "private, no-store",
    }
    return HttpResponse(content, media_type, headers=headers)


@require_GET
def exports(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    return render(request, "exports/exports.html", filing_frame(request, filing, "export"))


@require_GET
def download(request: SignedInRequest, filing_id: int, ending: str) -> HttpResponse:
    return export_response(get_filing(request.user, filing_id), ending)
