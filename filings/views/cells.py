"""One cell in detail: in the side panel, or on a page of its own."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from calculations import InputError
from calculations.engine.cells import Location
from calculations.engine.display import entry_text, shown_text
from calculations.engine.values import printable
from calculations.rulebook.editions import line_number_doubt
from filings.errors import Conflict
from filings.models import Filing, Route
from filings.selectors.access import get_filing
from filings.selectors.pages import get_page, locate_or_404
from filings.selectors.results import outcome_of
from filings.services.entries import write_entries
from filings.templatetags.figures import cell_url
from filings.views.frame import SignedInRequest, filing_frame
from filings.views.pages import whole_number


@require_GET
def cell(request: SignedInRequest, filing_id: int, address: str) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    context = _context(request, filing, locate_or_404(filing, address))
    return render(request, f"filing/{'_cell' if 'panel' in request.GET else 'cell'}.html", context)


@require_POST
def override(request: SignedInRequest, filing_id: int, address: str) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    location = locate_or_404(filing, address)
    typed = {name: request.POST.get(name, "") for name in ("value", "reason")}
    try:
        write_entries(
            filing,
            request.user,
            Route.BROWSER,
            overrides={location.address: None if "remove" in request.POST else typed},
            base_revision=whole_number(request.POST.get("revision")),
        )
    except (InputError, Conflict) as refusal:
        problem = " ".join(fault.message for fault in refusal.faults)
        context = {**_context(request, filing, location), "typed": typed, "problem": problem}
        status = 400 if isinstance(refusal, InputError) else 409
        return render(request, "filing/cell.html", context, status=status)
    return redirect(cell_url(filing, location.address))


def _context(request: SignedInRequest, filing: Filing, location: Location) -> dict[str, Any]:
    cell, address, cited = location.cell, location.address, location.cell.spec.citation
    stored, outcome = get_page(filing, cell.line.page.code), outcome_of(filing, wait=1)
    entry = stored.overrides.get(address)
    typed = entry and {
        "value": entry_text(cell, entry["value"]),
        "reason": printable(entry["reason"]),
    }
    return {
        **filing_frame(request, filing, page=stored.page.code, outcome=outcome),
        "location": location,
        "cell": cell,
        "line_rule": filing.rulebook.rule_of(cell.line),
        "line_number_doubt": cited and line_number_doubt(filing.rulebook.edition, cited),
        "has_guide": stored.page.code in filing.rulebook.guides,
        "address": address,
        "revision": stored.revision,
        "shown": shown_text(cell, stored.value(location, outcome)),
        "override": typed,
        "typed": typed,
        "displaced": cell.type.show(outcome.displaced.get(address)),
        "findings": [finding for finding in outcome.findings if finding["address"] == address],
    }
