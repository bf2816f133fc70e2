"""What is left to do in a draft, once the annual statement has given what it can."""

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from filings.exchange.importing.statement import takes_statement
from filings.selectors.access import get_filing
from filings.selectors.checklists import what_is_left
from filings.selectors.imports import last_statement
from filings.selectors.results import outcome_of
from filings.views.frame import SignedInRequest, filing_frame

_ESTIMATE = "CONTROL-statement-is-estimate"


@require_GET
def checklist(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    outcome = outcome_of(filing, wait=1)
    context = filing_frame(request, filing, "checklist", outcome=outcome)
    if filing.is_draft:
        left = what_is_left(filing)
        context.update(
            left=left,
            is_estimate=any(finding["code"] == _ESTIMATE for finding in outcome.findings),
            heaviest=max((abs(item.weight or 0) for item in left.items), default=0),
            takes_statement=takes_statement(filing.rulebook),
            last_statement=last_statement(request.user, filing),
        )
    return render(request, "filing/checklist.html", context)
