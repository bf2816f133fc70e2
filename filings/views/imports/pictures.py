"""The piece of the statement's page that a cell's figure came from."""

from django.contrib.auth.models import User
from django.http import Http404, HttpResponse
from django.views.decorators.http import require_GET

from calculations import InputError
from filings.models import Filing
from filings.selectors.access import get_filing
from filings.selectors.statement_sources import source_of
from filings.views.cells import locate_or_404
from filings.views.frame import SignedInRequest


def picture_response(user: User, filing: Filing, address: str, number: int) -> HttpResponse:
    """`number` counts the figures of the cell's sum from 1."""
    source = source_of(user, filing, locate_or_404(filing, address))
    if source is None or not (source.has_pictures and 1 <= number <= len(source.figures)):
        raise Http404("No such printed figure stands behind this cell.")
    try:
        content = source.picture(source.figures[number - 1])
    except InputError as error:
        raise Http404("That piece of the page cannot be drawn.") from error
    return HttpResponse(content, "image/png", headers={"Cache-Control": "private, no-store"})


@require_GET
def picture(request: SignedInRequest, filing_id: int, address: str, number: int) -> HttpResponse:
    return picture_response(request.user, get_filing(request.user, filing_id), address, number)
