"""Impact studies, for regulators."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from calculations import InputError
from calculations.rulebook.proposals import PROPOSALS
from filings.selectors.analysis import studies as selectors
from filings.selectors.analysis.industry import scope_of, years_reported
from filings.services.analysis.studies import delete_study, start_study
from filings.views.analysis.charts import clusters
from filings.views.analysis.factor_picker import factor_picker, typed_factors
from filings.views.frame import SignedInRequest
from filings.views.pages import whole_number

STUDIES_A_SCREEN = 50


@require_GET
def studies(request: SignedInRequest) -> HttpResponse:
    pages = Paginator(selectors.studies_of(request.user), STUDIES_A_SCREEN)
    context = {"screen": pages.get_page(request.GET.get("screen"))}
    return render(request, "analysis/studies.html", context)


@require_http_methods(["GET", "POST"])
def new_study(request: SignedInRequest) -> HttpResponse:
    years, sent = years_reported(request.user), request.POST
    year = whole_number(request.GET.get("year")) or max(years, default=0)
    name, chosen, typed = sent.get("name", ""), sent.getlist("proposals"), typed_factors(sent)
    faults: dict[str, str] = {}
    if request.method == "POST":
        given = {factor: text for factor, text in typed.items() if text}
        try:
            return redirect(start_study(request.user, name, year, chosen, given))
        except InputError as refusal:
            faults = {fault.place: fault.message for fault in refusal.faults}
    editions = selectors.editions_in(year)
    offered = [p for p in PROPOSALS.values() if any(map(p.applies_to, editions))]
    adopted = selectors.factors_in(year, [])
    # A proposal's own factors can be changed too, beside that proposal.
    factors = selectors.factors_in(year, [proposal.name for proposal in offered]) | adopted
    context = {
        "years": years,
        "year": year,
        "scope": scope_of(request.user),
        "name": name,
        "offered": offered,
        "chosen": chosen,
        "factor_groups": factor_picker(factors.values(), typed, faults),
        "has_factors": any(typed.values()),
        "faults": faults.values(),
    }
    return render(request, "analysis/new_study.html", context, status=400 if faults else 200)


@require_GET
def study(request: SignedInRequest, study_id: int) -> HttpResponse:
    found = selectors.get_study(request.user, study_id)
    reached = selectors.progress_of(request.user, found)
    factors = selectors.factors_in(found.year, found.proposals) if found.factors else {}
    context: dict[str, Any] = {
        "study": found,
        "progress": reached,
        "proposals": [PROPOSALS[name] for name in found.proposals],
        "factors": [(factors.get(name), name, number) for name, number in found.factors.items()],
    }
    if reached.is_complete:
        context["left_out"] = selectors.left_out_of(request.user, found)
        context["impact"] = impact = selectors.impact_in(request.user, found)
        labels, counts = zip(*impact.distribution, strict=True)
        context["chart"] = clusters(labels, [("after", counts)])
    return render(request, "analysis/study.html", context)


@require_GET
def progress(request: SignedInRequest, study_id: int) -> JsonResponse:
    found = selectors.get_study(request.user, study_id)
    return JsonResponse(vars(selectors.progress_of(request.user, found)))


@require_POST
def delete(request: SignedInRequest, study_id: int) -> HttpResponse:
    found = selectors.get_study(request.user, study_id)
    delete_study(found)
    messages.success(request, f"Deleted the study “{found.name}”.")
    return redirect("studies")
