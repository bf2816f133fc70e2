"""The piece of the statement's page that a cell's figure came from."""

from django.http import HttpResponse
from django.views.decorators.http import require_GET

from filings.responses import picture_response
from filings.selectors.access import get_filing
from filings.views.frame import SignedInRequest


@require_GET
def picture(request: SignedInRequest, filing_id: int, address: str, number: int) -> HttpResponse:
    return picture_response(request.user, get_filing(request.user, filing_id), address, number)
