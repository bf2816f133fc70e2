"""The one screen on which a regulator judges a filing."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET

from filings.exchange.tie_out import can_be_tied
from filings.models import Filing
from filings.models.review import Question
from filings.selectors.access import get_filing
from filings.selectors.outcomes import Outcome
from filings.selectors.results import outcome_of
from filings.selectors.review import lookups, obstacles, years
from filings.selectors.review.alerts import alerts_for
from filings.selectors.review.clocks import days_late
from filings.selectors.review.queue import require_regulator
from filings.selectors.review.receipts import submission_of
from filings.selectors.review.roles import examiners_of, examining_state
from filings.selectors.review.tie_outs import tie_outs_for
from filings.selectors.review.versions import versions_for
from filings.selectors.rulebooks import changed_by_amending, changed_since_signing
from filings.services.review import decisions
from filings.views.frame import SignedInRequest, filing_frame
from filings.views.review.charts import level_scale, year_bars
from filings.views.review.common import step
from filings.views.summary import headline_addresses, overrides_of, risk_chart


@require_GET
def review(request: SignedInRequest, filing_id: int) -> HttpResponse:
    user = request.user
    filing = get_filing(user, filing_id)
    require_regulator(user)
    if filing.is_draft:
        raise Http404("A draft is not reviewed.")
    signed, outcome = submission_of(filing), outcome_of(filing)
    state, versions = examining_state(user, filing), versions_for(user, filing)
    context = {
        **filing_frame(request, filing, "review", outcome=outcome),
        **risk_chart(filing, outcome),
        **_over_the_years(user, filing, outcome),
        "scale": level_scale(filing, outcome),
        "signed": signed,
        "todays_rules": changed_since_signing(filing),
        "amended_rules": changed_by_amending(user, filing),
        "days_late": days_late(filing),
        "overrides": overrides_of(filing, outcome),
        "warnings": obstacles.explained_warnings(outcome, signed.explanations),
        "attachments": lookups.attachments_of(filing),
        "missing_certifications": obstacles.missing_certifications(filing, outcome),
        "versions": versions.select_related("submission"),
        **alerts_for(user, filing),
        "unresolved": lookups.questions_on(versions)
        .exclude(status=Question.Status.RESOLVED)
        .count(),
        "notes": lookups.notes_for(user, filing),
        "examines": state,
        **_tie_out(user, filing, state),
        "decides": state == filing.home_state_id,
        "examiners": examiners_of(filing, filing.home_state_id),
    }
    return render(request, "review/review.html", context)


def _tie_out(user: User, filing: Filing, state: str | None) -> dict[str, Any]:
    if state is None or not can_be_tied(filing.rulebook):
        return {}
    return {"offers_tie_out": True, "tie_out": tie_outs_for(user, filing).defer("result").first()}


def _over_the_years(user: User, filing: Filing, outcome: Outcome) -> dict[str, Any]:
    earlier = years.earlier_filings(user, filing)
    context: dict[str, Any] = {"years": year_bars(years.five_years(filing, earlier))}
    if earlier:
        headline = headline_addresses(filing)
        totals = (headline["total_adjusted_capital"], headline["authorized_control_level"])
        pages = {address.partition(":")[0] for address in totals}
        context["prior"] = earlier[-1]
        context["changes"] = years.largest_changes(filing, outcome, earlier[-1], pages)
    return context


@step
def decide(request: SignedInRequest, filing: Filing) -> HttpResponse:
    decisions.decide(filing, request.user, request.POST.get("status"), request.POST.get("reason"))
    messages.success(request, f"The filing is now {filing.get_status_display().lower()}.")
    return redirect("review", filing.pk)


@step
def assign(request: SignedInRequest, filing: Filing) -> HttpResponse:
    decisions.assign(filing, request.user, request.POST.get("assignee"))
    messages.success(request, f"The filing is assigned to {filing.assignee or 'nobody'}.")
    return redirect("review", filing.pk)
