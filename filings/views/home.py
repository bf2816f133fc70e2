"""The list of a user's filings, and the forms that start and discard one."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.formats import date_format
from django.views.decorators.http import require_GET, require_http_methods

from calculations import InputError
from calculations.engine.values import printable
from calculations.rulebook.editions import EDITIONS
from filings.errors import Conflict
from filings.models import Company, Filing, Role
from filings.selectors.access import (
    companies_of,
    get_filing,
    own_filings,
    regulator_of,
)
from filings.selectors.kept_reports import year_before
from filings.selectors.reconciliations import reports_for
from filings.selectors.seasons import edition_to_offer, statement_editions, year_next_due
from filings.services.creating import create_filing
from filings.services.discarding import NOT_YOURS_TO_DISCARD, discard_draft, may_discard
from filings.views.frame import SignedInRequest, filing_frame

ROLLED_FORWARD = (
    "Company details and list rows came over from {year}, without their amounts. "
    "A row earns a warning until you fill it in or delete it."
)


@require_GET
def home(request: SignedInRequest) -> HttpResponse:
    user = request.user
    memberships = list(user.memberships.select_related("company__state").order_by("company__name"))
    if not memberships and (regulator_of(user) or user.is_staff):
        return redirect("queue" if regulator_of(user) else "administration")
    by_company: dict[int, list[Filing]] = {m.company_id: [] for m in memberships}
    for filing in own_filings(user).select_related("calculation").order_by("-year", "-version"):
        by_company[filing.company_id].append(filing)
    kept = list(reports_for(user).filter(kept=True).order_by("-year"))
    companies = [
        {
            "company": membership.company,
            "role": membership.get_role_display(),
            "can_start": membership.role != Role.VIEWER,
            "filings": by_company[membership.company_id],
            "kept": [report for report in kept if report.company_id == membership.company_id],
            **_statement_offer(membership.company, by_company[membership.company_id]),
        }
        for membership in memberships
    ]
    # Until there are figures, the offer to read a statement comes before the list of things to do.
    is_beginning = all(_is_empty(filing) for own in by_company.values() for filing in own)
    context = {"companies": companies, "is_beginning": is_beginning}
    return render(request, "filing/list.html", context)


def _statement_offer(company: Company, filings: list[Filing]) -> dict[str, Any]:
    """A statement starts a company's first filing, or fills a latest draft that has no figures."""
    if not filings:
        editions, likely = statement_editions(company.state)
        return {"editions": editions, "likely": likely}
    latest = filings[0]
    return {"empty_draft": latest if _is_empty(latest) and latest.blank.formula == "life" else None}


def _is_empty(filing: Filing) -> bool:
    summary = filing.calculation.summary
    has_figures = summary.get("total_adjusted_capital") or summary.get("authorized_control_level")
    return filing.is_draft and not has_figures


class NewFilingForm(forms.Form):
    company = forms.ModelChoiceField(Company.objects.none(), to_field_name="code", empty_label=None)
    edition = forms.ChoiceField(label="Report", widget=forms.RadioSelect)
    roll_forward = forms.BooleanField(
        label="Roll forward from the company's latest earlier report",
        help_text="Brings over company details, list rows without their amounts, "
        "and the trend test's history.",
        required=False,
        initial=True,
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: dict[str, Any] = self.fields
        fields["company"].queryset = companies_of(user, Role.PREPARER)
        newest_first = sorted(EDITIONS.values(), key=lambda edition: -edition.year)
        companies = fields["company"].queryset.select_related("state")
        company = companies.filter(code=self.initial["company"]).first() or companies.first()
        due = year_next_due(company.state)
        on = date_format(company.state.due_date(due), "F j, Y")
        fields["edition"].choices = [
            (edition.name, f"{edition}, next due: {on}" if edition.year == due else str(edition))
            for edition in newest_first
        ]
        begun = company.filings.order_by("year")
        formula = latest.blank.formula if (latest := begun.last()) else "life"
        taken = set(begun.values_list("year", flat=True))
        fields["edition"].initial = edition_to_offer(company.state, formula, taken).name
        if not (own_filings(user).exists() or reports_for(user).filter(kept=True).exists()):
            del fields["roll_forward"]


@require_http_methods(["GET", "POST"])
def new_filing(request: SignedInRequest) -> HttpResponse:
    user = request.user
    if not companies_of(user, Role.PREPARER).exists():
        raise PermissionDenied("Only a company's preparer or officer may start a filing.")
    data = request.POST if request.method == "POST" else None
    form = NewFilingForm(user, data, initial={"company": printable(request.GET.get("company", ""))})
    if form.is_valid():
        company, edition = form.cleaned_data["company"], EDITIONS[form.cleaned_data["edition"]]
        rolls = form.cleaned_data.get("roll_forward")
        earlier = year_before(user, company.pk, edition) if rolls else None
        try:
            filing = create_filing(user, company, edition.name, roll_from=earlier)
        except (InputError, Conflict) as refusal:
            form.add_error(None, str(refusal))
        else:
            if earlier:
                messages.success(request, ROLLED_FORWARD.format(year=earlier.year))
            return redirect(filing)
    return render(request, "filing/new.html", {"form": form})


@require_http_methods(["GET", "POST"])
def discard(request: SignedInRequest, filing_id: int) -> HttpResponse:
    filing = get_filing(request.user, filing_id)
    if request.method == "POST":
        discard_draft(filing, request.user)
        messages.success(request, f"The {filing.year} draft is discarded.")
        return redirect("home")
    context = filing_frame(request, filing)
    if not may_discard(request.user, filing, context["role"]):
        raise PermissionDenied(NOT_YOURS_TO_DISCARD)
    return render(request, "filing/discard.html", context)
