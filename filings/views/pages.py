"""A page of the blank, and what can be done to a page as a whole."""

from bisect import bisect_left
from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from calculations.engine.cells import Location
from calculations.engine.display import shown_text
from calculations.engine.pages import Page
from filings.models import Filing
from filings.models.reconciliations import ReconciledReport
from filings.selectors import subsidiaries
from filings.selectors.access import get_filing
from filings.selectors.kept_reports import PriorYear, prior_year
from filings.selectors.outcomes import stored_outcome
from filings.selectors.pages import StoredPage, get_page
from filings.selectors.results import outcome_of
from filings.services.entries import delete_row, mark_not_applicable
from filings.services.subsidiaries import copy_subsidiary
from filings.views.frame import SignedInRequest, filing_frame
from filings.views.grid import Grid
from filings.views.middleware import back

ROWS_A_SCREEN = 50
FINDINGS_SHOWN = 20


def whole_number(text: str | None) -> int | None:
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 16 else None


@require_GET
def page(request: SignedInRequest, filing_id: int, code: str) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    stored, outcome = get_page(filing, code), outcome_of(filing)
    blank_page = stored.page
    context = filing_frame(request, filing, page=blank_page.code, outcome=outcome)

    if "prior" in request.GET:
        request.session["show_prior"] = request.GET["prior"] == "1"
    prior = prior_year(request.user, filing)
    show_prior = prior is not None and request.session.get("show_prior", False)
    beside = _prior_figures(prior) if prior and show_prior else None
    grid = Grid(filing, stored, outcome, context["can_edit"], beside)

    entered = [cell for cell in blank_page.cells() if cell.is_entered and not cell.spec.supplied]
    context.update(
        _neighbours(filing, blank_page),
        **findings_context(outcome.findings_on(blank_page.code)),
        status=outcome.status_at(stored.revision),
        page=blank_page,
        guide=filing.rulebook.guides.get(blank_page.code),
        stored=stored,
        grid=grid,
        prior=prior,
        show_prior=show_prior,
        takes_entries=bool(entered),
        is_empty=not stored.overrides and stored.values.keys() <= filing.supplied.keys(),
    )
    if blank_page.rows:
        context.update(_rows_context(request, stored, grid))
    if blank_page.code == subsidiaries.AFFILIATES_PAGE and context["can_edit"]:
        context["subsidiaries"] = subsidiaries.candidates(request.user, filing)
    return render(request, "filing/page.html", context)


def findings_context(findings: list[dict[str, str]]) -> dict[str, Any]:
    return {"findings": findings[:FINDINGS_SHOWN], "more_findings": len(findings[FINDINGS_SHOWN:])}


def _neighbours(filing: Filing, blank_page: Page) -> dict[str, Page | None]:
    pages = list(filing.rulebook.pages.values())
    place = pages.index(blank_page)
    return {
        "previous_page": pages[place - 1] if place else None,
        "next_page": pages[place + 1] if place + 1 < len(pages) else None,
    }


def _rows_context(request: SignedInRequest, stored: StoredPage, grid: Grid) -> dict[str, Any]:
    screens = Paginator(stored.rows, ROWS_A_SCREEN)
    wanted_row = whole_number(request.GET.get("row"))
    if wanted_row is None:
        screen = screens.get_page(request.GET.get("screen"))
    else:
        screen = screens.get_page(bisect_left(stored.rows, wanted_row) // ROWS_A_SCREEN + 1)
    return {
        "screen": screen,
        "row_markup": grid.rows(list(screen)),
        "list_rows": {
            "later": stored.rows[screen.end_index() :],
            "next": stored.next_row,
        },
    }


def _prior_figures(prior: PriorYear) -> Callable[[Location], str]:
    """Matched by lasting name, so that a renumbered line still finds its figure."""
    if isinstance(prior, ReconciledReport):
        return lambda location: prior.figures.get(location.cell.key, "")
    cells, outcome = prior.rulebook.cells, stored_outcome(prior)

    def figure(location: Location) -> str:
        cell = cells.get(location.cell.key)
        if cell is None or not cell.type.numeric or not outcome.is_current:
            return ""
        return shown_text(cell, outcome.value(cell.address()))

    return figure


@require_POST
def applicable(request: SignedInRequest, filing_id: int, code: str) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    mark_not_applicable(filing, request.user, code, "not_applicable" in request.POST)
    return redirect("page", filing.pk, code)


@require_POST
def remove_row(request: SignedInRequest, filing_id: int, code: str, row: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    if row not in get_page(filing, code).page.row_numbers:
        raise Http404("There is no such row.")
    delete_row(filing, request.user, code, row, whole_number(request.POST.get("revision")))
    messages.success(request, f"Row {row} is deleted. The history keeps what it held.")
    return back(request)


@require_POST
def subsidiary(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    source = get_filing(request.user, whole_number(request.POST.get("subsidiary")) or 0)
    row = copy_subsidiary(filing, request.user, source)
    messages.success(
        request,
        f"Row {row} has the figures of {source.company.name}. "
        "Check its affiliate code, and enter the stock that you hold.",
    )
    return redirect("page", filing.pk, subsidiaries.AFFILIATES_PAGE)
