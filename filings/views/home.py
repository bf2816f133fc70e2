"""The list of a user's filings, and the form that starts one."""

from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods

from calculations import InputError
from calculations.rulebook.editions import EDITIONS
from filings.models import Company, Filing, Role
from filings.selectors.access import companies_of, filing_before, own_filings, regulator_of
from filings.services.creating import create_filing
from filings.services.errors import Conflict
from filings.views.frame import SignedInRequest


@require_GET
def home(request: SignedInRequest) -> HttpResponse:
    user = request.user
    memberships = list(user.memberships.select_related("company__state").order_by("company__name"))
    if not memberships and (regulator_of(user) or user.is_staff):
        return redirect("queue" if regulator_of(user) else "administration")
    by_company: dict[int, list[Filing]] = {m.company_id: [] for m in memberships}
    for filing in own_filings(user).select_related("calculation").order_by("-year", "-version"):
        by_company[filing.company_id].append(filing)
    companies = [
        {
            "company": membership.company,
            "role": membership.get_role_display(),
            "can_start": membership.role != Role.VIEWER,
            "filings": by_company[membership.company_id],
        }
        for membership in memberships
    ]
    return render(request, "filing/list.html", {"companies": companies})


class NewFilingForm(forms.Form):
    company = forms.ModelChoiceField(Company.objects.none(), to_field_name="code", empty_label=None)
    edition = forms.ChoiceField(label="Report", widget=forms.RadioSelect)
    roll_forward = forms.BooleanField(
        label="Roll forward from the company's latest earlier filing",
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
        fields["edition"].choices = [(edition.name, str(edition)) for edition in newest_first]
        fields["edition"].initial = next(e.name for e in newest_first if not e.label)
        if not own_filings(user).exists():
            del fields["roll_forward"]


@require_http_methods(["GET", "POST"])
def new_filing(request: SignedInRequest) -> HttpResponse:
    user = request.user
    if not companies_of(user, Role.PREPARER).exists():
        raise PermissionDenied("Only a company's preparer or officer may start a filing.")
    data = request.POST if request.method == "POST" else None
    form = NewFilingForm(user, data, initial={"company": request.GET.get("company")})
    if form.is_valid():
        company, edition = form.cleaned_data["company"], EDITIONS[form.cleaned_data["edition"]]
        rolls = form.cleaned_data.get("roll_forward")
        earlier = filing_before(user, company.pk, edition) if rolls else None
        try:
            return redirect(create_filing(user, company, edition.name, roll_from=earlier))
        except (InputError, Conflict) as refusal:
            form.add_error(None, str(refusal))
    return render(request, "filing/new.html", {"form": form})
