"""Responses that are not JSON, which the REST API shares with the browser's pages."""

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from calculations import InputError
from filings.exchange.exports import FORMATS
from filings.exchange.importing.templates import template
from filings.exchange.statistics_workbook import statistics_workbook
from filings.models import Filing
from filings.models.review import Pdf
from filings.selectors.analysis import industry
from filings.selectors.pages import locate_or_404
from filings.selectors.review import receipts
from filings.selectors.statement_sources import source_of
from filings.services import downloads


def download(content: bytes, name: str, media_type: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name)
    return HttpResponse(content, media_type, headers={"Content-Disposition": disposition})


def pdf_download(pdf: Pdf) -> HttpResponse:
    return download(bytes(pdf.content), pdf.name, "application/pdf")


def record_download(filing: Filing) -> HttpResponse:
    content = receipts.canonical_record(receipts.submission_of(filing))
    name = f"{filing.company.code}-{filing.year}-v{filing.version}-record.json"
    return download(content, name, "application/json")


def export_response(filing: Filing, format: str) -> HttpResponse:
    name, media_type, content = downloads.download(filing, format)
    headers = {
        "Content-Disposition": content_disposition_header(True, name),
        "Cache-Control": "private, no-store",
    }
    return HttpResponse(content, media_type, headers=headers)


def template_response(filing: Filing, name: str) -> HttpResponse:
    try:
        file_name, content = template(filing.rulebook, name)
    except InputError as error:
        raise Http404("There is no such template.") from error
    return download(content, file_name, "text/csv; charset=utf-8")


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


def workbook_response(user: User, formula: str) -> HttpResponse:
    years = industry.yearly_statistics(user, formula)
    content = statistics_workbook(years, formula, industry.scope_of(user))
    return download(content, f"rbc-statistics-{formula}.xlsx", FORMATS["xlsx"])


@login_not_required
@require_safe
def api_docs(request: HttpRequest) -> HttpResponse:
    return render(request, "accounts/api_docs.html")
