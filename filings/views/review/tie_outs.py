"""An examiner ties a filing to the annual statement."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods

from filings.exchange.pdf.tie_out_paper import tie_out_paper
from filings.exchange.tie_out import TieOut, can_be_tied, wording
from filings.models import Filing
from filings.models.review import StatementTieOut
from filings.responses import download
from filings.selectors.access import get_filing
from filings.selectors.review.tie_outs import facts_of, tie_outs_for
from filings.services.review import tie_outs
from filings.views.frame import SignedInRequest, filing_frame
from filings.views.review.common import screen_of, step


@require_http_methods(["GET", "POST"])
def tie_out(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    if request.method == "POST":
        tie_outs.start(filing, request.user, request.FILES.get("file"))
        return redirect("tie_out", filing.pk)
    job = _current(request, filing)
    context = {
        **filing_frame(request, filing, "review"),
        "job": job,
        "can_be_tied": can_be_tied(filing.rulebook),
        **(_findings(request, job) if job and job.result else {}),
    }
    return render(request, "review/tie_out.html", context)


def _current(request: SignedInRequest, filing: Filing) -> StatementTieOut | None:
    own = tie_outs_for(request.user, filing)
    tie_outs.JOBS.give_up_if_stalled(own)
    return own.first()


def _findings(request: SignedInRequest, job: StatementTieOut) -> dict[str, Any]:
    found = TieOut.from_dict(job.result)
    lists = {name: found.of(*group.kinds) for name, group in wording.GROUPS.items()}
    shown = request.GET.get("show", "")
    if shown not in lists:
        shown = next(name for name, ties in lists.items() if ties)
    return {
        "found": found,
        "verdict": wording.verdict(found),
        "qualifications": wording.qualifications(found),
        "method": wording.METHOD,
        "groups": [(name, wording.GROUPS[name].title, len(ties)) for name, ties in lists.items()],
        "shown": shown,
        "group": wording.GROUPS[shown],
        "screen": screen_of(request, lists[shown]),
    }


@require_GET
def progress(request: SignedInRequest, filing_id: int) -> HttpResponse:
    job = _current(request, get_filing(request.user, filing_id))
    return JsonResponse({"pending": bool(job and job.is_pending), "progress": job and job.progress})


@require_GET
def paper(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    job = _current(request, filing)
    if job is None or not job.result:
        return redirect("tie_out", filing.pk)
    content = tie_out_paper(TieOut.from_dict(job.result), facts_of(job))
    name = f"tie-out-{filing.company.code}-{filing.year}-v{filing.version}.pdf"
    return download(content, name, "application/pdf")


@step
def delete(request: SignedInRequest, filing: Filing) -> HttpResponse:
    tie_outs.delete(filing, request.user)
    messages.success(request, "The tie-out is deleted.")
    return redirect("tie_out", filing.pk)
