"""The adjusted RBC report: the examiner's working paper, and the report once it is sent."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods

from calculations import InputError
from filings.models import Filing
from filings.models.review import Adjustment
from filings.selectors.access import get_filing
from filings.selectors.review import lookups
from filings.selectors.review.roles import require_home_examiner
from filings.selectors.review.versions import adjusted_differences
from filings.services.review import adjustments
from filings.services.review.receiving import note_opening
from filings.views.frame import SignedInRequest, filing_frame
from filings.views.review.common import screen_of, step
from filings.views.review.versions import DIFFERENCES_A_SCREEN


@require_http_methods(["GET", "POST"])
def working_paper(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    require_home_examiner(request.user, filing)
    if request.method == "POST":
        return _correct(request, filing)
    if sent := lookups.standing_adjustment(filing):
        return redirect("adjusted_report", filing.pk, sent.notice_id)
    return _page(request, filing, lookups.working_adjustment(filing))


def _correct(request: SignedInRequest, filing: Filing) -> HttpResponse:
    address = request.POST.get("address", "")
    typed = {name: request.POST.get(name, "") for name in ("value", "reason")}
    try:
        adjustments.correct(
            filing, request.user, {address: None if "remove" in request.POST else typed}
        )
    except InputError as refusal:
        refused = {"typed": {**typed, "address": address}, "problem": str(refusal)}
        return _page(request, filing, lookups.working_adjustment(filing), **refused)
    return redirect("adjustment", filing.pk)


@require_GET
def report(request: SignedInRequest, filing_id: int, notice_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    adjustment = lookups.get_adjustment(filing, notice_id)
    note_opening(filing, request.user, filing.notices.filter(pk=notice_id), with_rulings=True)
    return _page(request, filing, adjustment)


def _page(
    request: SignedInRequest, filing: Filing, adjustment: Adjustment, **refused: Any
) -> HttpResponse:
    found = adjusted_differences(filing, adjustment.corrections, adjustment.cells)
    context = {
        **filing_frame(request, filing, "notices"),
        **refused,
        "adjustment": adjustment,
        "corrections": [one for one in found if one.note],
        "screen": screen_of(request, [one for one in found if not one.note], DIFFERENCES_A_SCREEN),
    }
    return render(request, "review/adjusted.html", context, status=400 if refused else 200)


@step
def send(request: SignedInRequest, filing: Filing) -> HttpResponse:
    form = request.POST
    adjustments.send_adjustment(filing, request.user, form.get("reasons"), form.get("digest"))
    messages.success(request, "The adjusted report is sent. It takes effect on receipt.")
    return redirect("notices", filing.pk)
