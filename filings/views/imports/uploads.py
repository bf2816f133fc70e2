"""The page where files are dropped, and its list of earlier imports."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET, require_POST

from calculations import InputError
from filings.exchange.importing.holdings import BONDS_PAGE
from filings.exchange.importing.list_rows import list_pages
from filings.exchange.importing.statement import takes_statement
from filings.models import Role
from filings.models.imports import Import
from filings.selectors.access import companies_of, get_filing
from filings.selectors.imports import imports_of
from filings.services import imports
from filings.views.frame import SignedInRequest, filing_frame


@require_GET
def imports_page(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    earlier = imports_of(request.user, filing).defer("report")
    context = {
        **filing_frame(request, filing, "imports"),
        "screen": Paginator(earlier, 25).get_page(request.GET.get("screen")),
        "takes_holdings": BONDS_PAGE in filing.rulebook.pages,
        "takes_statement": takes_statement(filing.rulebook),
        "list_pages": list_pages(filing.rulebook),
        "chosen_page": request.GET.get("page"),
    }
    return render(request, "imports/index.html", context)


@require_POST
def upload(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    imports.require_editor(filing, request.user)
    return redirect(imports.start(filing, request.user, _wanted(request)))


@require_POST
def first_upload(request: SignedInRequest, company_code: str) -> HttpResponse:
    """Starts a filing with the file that is dropped."""
    company = get_object_or_404(companies_of(request.user, Role.PREPARER), code=company_code)
    edition = request.POST.get("edition", "")
    return redirect(imports.start_filing_from(request.user, company, edition, _wanted(request)))


def _wanted(request: SignedInRequest) -> imports.Wanted:
    kind, file = request.POST.get("kind"), request.FILES.get("file")
    if file is None or kind not in Import.Kind.values:
        raise InputError.at("", "Choose a file to import.")
    replace = {"true": True, "false": False}.get(request.POST.get("replace", ""))
    return imports.Wanted(file, kind, request.POST.get("page", ""), True, replace)
