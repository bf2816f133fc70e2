"""The full list of the bonds behind a cell."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from filings.selectors.access import get_filing
from filings.selectors.imports import holdings_behind
from filings.selectors.pages import locate_or_404
from filings.views.frame import SignedInRequest, filing_frame

BONDS_A_SCREEN = 200


@require_GET
def bonds(request: SignedInRequest, filing_id: int, address: str) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    location = locate_or_404(filing, address)
    cell = location.cell
    behind = holdings_behind(request.user, filing, cell, whole=True)
    holdings = behind.holdings if behind else []
    context = {
        **filing_frame(request, filing, page=cell.line.page.code),
        "cell": cell,
        "address": location.address,
        "behind": behind,
        "total": sum(holding.exact for holding in holdings),
        "screen": Paginator(holdings, BONDS_A_SCREEN).get_page(request.GET.get("screen")),
    }
    return render(request, "imports/bonds.html", context)
