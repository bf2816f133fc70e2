"""Templates to fill in, and a statement for a demo company to try."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_GET

from filings.exchange.sample_statement import draw_statement
from filings.responses import template_response
from filings.selectors.access import companies_of, get_filing
from filings.selectors.seasons import statement_editions
from filings.views.frame import SignedInRequest


@require_GET
def download_template(request: SignedInRequest, filing_id: int, name: str) -> HttpResponse:
    return template_response(get_filing(request.user, filing_id), name)


@require_GET
def invented_statement(request: SignedInRequest, company_code: str) -> HttpResponse:
    """Never in a real company's name."""
    company = get_object_or_404(companies_of(request.user), code=company_code, invented=True)
    editions, likely = statement_editions(company.state)
    year = next((one for one in editions if one.name == request.GET.get("edition")), likely).year
    content = draw_statement(company=company.name, code=company.code, year=year)
    disposition = content_disposition_header(True, f"invented-statement-{year}.pdf")
    return HttpResponse(content, "application/pdf", headers={"Content-Disposition": disposition})
