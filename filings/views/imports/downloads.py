"""Templates to fill in."""

from django.http import Http404, HttpResponse
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_GET

from calculations import InputError
from filings.exchange.importing.templates import template
from filings.models import Filing
from filings.selectors.access import get_filing
from filings.views.frame import SignedInRequest


def template_response(filing: Filing, name: str) -> HttpResponse:
    try:
        file_name, content = template(filing.rulebook, name)
    except InputError as error:
        raise Http404("There is no such template.") from error
    headers = {"Content-Disposition": content_disposition_header(True, file_name)}
    return HttpResponse(content, "text/csv; charset=utf-8", headers=headers)


@require_GET
def download_template(request: SignedInRequest, filing_id: int, name: str) -> HttpResponse:
    return template_response(get_filing(request.user, filing_id), name)
