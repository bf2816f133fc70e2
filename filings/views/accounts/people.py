"""A company's people, and the overview of a person's companies."""

from allauth.core import ratelimit
from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from calculations import InputError
from filings.errors import Conflict
from filings.models import Role
from filings.selectors.access import companies_of, has_role, require_role
from filings.selectors.accounts import get_company, group_overview, open_invitations
from filings.services.accounts import invitations, roles
from filings.services.accounts.records import AddressField
from filings.views.accounts.confirming import confirmed
from filings.views.accounts.forms import posted, refusals_on
from filings.views.frame import SignedInRequest


class InviteForm(forms.Form):
    email = AddressField()
    role = forms.TypedChoiceField(
        choices={
            Role.VIEWER: "Viewer: reads filings",
            Role.PREPARER: "Preparer: also enters figures",
            Role.OFFICER: "Officer: also signs, and manages people",
        },
        coerce=Role,
        initial=Role.PREPARER,
        widget=forms.RadioSelect,
    )


@require_GET
def overview(request: SignedInRequest) -> HttpResponse:
    return render(request, "accounts/group.html", {"groups": group_overview(request.user)})


@require_GET
def first_company(request: SignedInRequest) -> HttpResponse:
    """The people of the company that was asked for, or else of the user's first."""
    user = request.user
    code = request.GET.get("company")
    company = get_company(user, code) if code else companies_of(user).first()
    if company is None:
        raise Http404("You belong to no company.")
    return redirect("company_people", company.code)


@require_http_methods(["GET", "POST"])
@confirmed
def people(request: SignedInRequest, company_code: str) -> HttpResponse:
    user = request.user
    company = get_company(user, company_code)
    form = InviteForm(posted(request))
    if form.is_bound:
        require_role(user, company.pk, Role.OFFICER)
    if form.is_valid():
        with refusals_on(form):
            if not ratelimit.consume(request, action="invite"):
                raise Conflict.because("You have invited many people. Go on in an hour.", "limit")
            invitations.invite(user, company, **form.cleaned_data)
            messages.success(request, f"Invitation sent to {form.cleaned_data['email']}.")
            return redirect("company_people", company.code)
    context = {
        "company": company,
        "companies": companies_of(user),
        "members": company.memberships.select_related("user").order_by("user__username"),
        "invitations": open_invitations().filter(company=company).order_by("email"),
        "is_officer": has_role(user, company.pk, Role.OFFICER),
        "roles": Role.choices,
        "form": form,
    }
    return render(request, "accounts/people.html", context)


@require_POST
@confirmed
def change_role(request: SignedInRequest, company_code: str, user_id: int) -> HttpResponse:
    company = get_company(request.user, company_code)
    require_role(request.user, company.pk, Role.OFFICER)
    role = request.POST.get("role", "")
    if role not in Role.values:
        raise InputError.at("role", f"Choose one of: {', '.join(Role.values)}.")
    colleague = roles.change_colleague(request.user, company, user_id, Role(role))
    messages.success(request, f"The role of {colleague.username} is now {role}.")
    return redirect("company_people", company.code)


@require_POST
@confirmed
def remove(request: SignedInRequest, company_code: str, user_id: int) -> HttpResponse:
    company = get_company(request.user, company_code)
    colleague = roles.remove_colleague(request.user, company, user_id)
    messages.success(request, f"{colleague.username} no longer has access to {company.name}.")
    if colleague == request.user:
        return redirect("home")
    return redirect("company_people", company.code)


@require_POST
@confirmed
def cancel(request: SignedInRequest, company_code: str, invitation_id: int) -> HttpResponse:
    company = get_company(request.user, company_code)
    invitations.cancel(request.user, company, invitation_id)
    messages.success(request, "The invitation is cancelled.")
    return redirect("company_people", company.code)
