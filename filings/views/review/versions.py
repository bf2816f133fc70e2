"""Amending a report, comparing its versions, and sharing it."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET

from filings.errors import Conflict
from filings.models import Filing, State
from filings.selectors.access import get_filing
from filings.selectors.review.versions import versions_for
from filings.selectors.rulebooks import changed_between
from filings.services.review import versions
from filings.services.review.reading import compare_as
from filings.views.frame import SignedInRequest, filing_frame
from filings.views.review.common import screen_of, step

DIFFERENCES_A_SCREEN = 200


def report_context(request: SignedInRequest, filing: Filing) -> dict[str, Any]:
    """The context of `review/_versions.html` and `review/_sharing.html`."""
    others = State.objects.exclude(pk=filing.company.state_id)
    return {
        "versions": versions_for(request.user, filing).select_related("submission"),
        "shared_with": others.filter(shared_filings=filing),
        "other_states": others.exclude(shared_filings=filing).exclude(pk=filing.home_state_id),
    }


@step
def amend(request: SignedInRequest, filing: Filing) -> HttpResponse:
    draft = versions.amend(filing, request.user, request.POST.get("reason"))
    messages.success(request, f"Version {draft.version} is yours to change and submit.")
    return redirect(draft)


@step
def share(request: SignedInRequest, filing: Filing) -> HttpResponse:
    shared = "stop" not in request.POST
    versions.share(filing, request.user, request.POST.get("state"), shared)
    messages.success(
        request, f"The report is {'now' if shared else 'no longer'} shared with that state."
    )
    return redirect("submit" if filing.is_draft else "receipt", filing.pk)


@require_GET
def compare(request: SignedInRequest, filing_id: int, version: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    try:
        before, after, found = compare_as(request.user, filing, version)
    except Conflict as refusal:
        messages.error(request, str(refusal))
        return redirect(filing)
    entries = [one for one in found if one.location.cell.is_entered or one.note]
    for one in (before, after):
        one.calculation.refresh_from_db()
    context = {
        **filing_frame(request, filing),
        "before": before,
        "after": after,
        "amended_rules": changed_between(before, after),
        "count": len(found),
        "entry_count": len(entries),
        "screen": screen_of(
            request, entries if "entries" in request.GET else found, DIFFERENCES_A_SCREEN
        ),
    }
    return render(request, "review/compare.html", context)
