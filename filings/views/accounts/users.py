"""The administrator's pages for users."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.models import User
from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from calculations.engine.values import printable
from filings.errors import Conflict
from filings.models import Company
from filings.selectors.accounts import second_factors
from filings.selectors.safeguards import has_an_owner, is_appointed, open_requests, why_not_approver
from filings.services.accounts import recovery, roles
from filings.services.accounts import users as service
from filings.services.accounts.records import EnrolmentForm, PersonForm, RoleForm
from filings.views.accounts.administration import for_administrators, listing, show
from filings.views.accounts.forms import posted, refusals_on
from filings.views.frame import SignedInRequest

_PEOPLE = (
    User.objects.select_related("regulator__state")
    .prefetch_related("memberships__company")
    .annotate(has_second_factor=Exists(second_factors().filter(user=OuterRef("pk"))))
)


def _done(request: SignedInRequest, person: User, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect("admin_user", person.pk)


@for_administrators
@require_GET
def users(request: SignedInRequest) -> HttpResponse:
    searched = ["username", "email", "first_name", "last_name", "regulator__state__name"]
    searched += ["memberships__company__name", "memberships__company__code"]
    return listing(request, "users", _PEOPLE.order_by("username"), searched)


@for_administrators
@require_http_methods(["GET", "POST"])
def add(request: SignedInRequest) -> HttpResponse:
    form = EnrolmentForm(posted(request), initial={"role": "officer", **request.GET.dict()})
    if form.is_valid():
        with refusals_on(form):
            person, is_new = service.enrol(**form.cleaned_data)
            if is_new:
                return _done(request, person, "Added. A link to choose a password is on its way.")
            return _done(request, person, "This address had an account, which now has the role.")
    return show(request, "new_user", "users", form=form)


@for_administrators
@require_http_methods(["GET", "POST"])
def user(request: SignedInRequest, user_id: int) -> HttpResponse:
    person = get_object_or_404(_PEOPLE, pk=user_id)
    is_role = "role" in request.POST
    stored = {name: getattr(person, name) for name in PersonForm.base_fields}
    details = PersonForm(None if is_role else posted(request), initial=stored)
    role = RoleForm(request.POST if is_role else None)
    if has_an_owner(person):
        details.fields["email"].help_text = "A new address waits until its owner confirms it."
    if details.is_valid():
        with refusals_on(details):
            if recovery.edit_details(request.user, person, **details.cleaned_data):
                return _done(request, person, "The details are saved.")
            return _done(request, person, "The new address waits for its owner. A link was sent.")
        person = get_object_or_404(_PEOPLE, pk=user_id)  # without what was refused
    if role.is_valid():
        with refusals_on(role):
            roles.grant(person, **role.cleaned_data)
            return _done(request, person, "The role is saved.")
    asked = open_requests().filter(user=person).order_by("pk")
    return show(
        request,
        "user",
        "users",
        person=person,
        details=details,
        role=role,
        waiting=[(one, why_not_approver(request.user, one)) for one in asked],
        is_appointed=is_appointed(person),
        needs_two=settings.RBC_SECOND_ADMINISTRATOR,
    )


@for_administrators
@require_POST
def decide(request: SignedInRequest, user_id: int, approve: bool) -> HttpResponse:
    person = get_object_or_404(User, pk=user_id)
    asked = {str(one.pk): one for one in open_requests().filter(user=person)}
    chosen = asked.get(request.POST.get("request", ""))
    if chosen is None:
        raise Conflict.because("This request is closed, or has expired.", "lapsed")
    (recovery.approve if approve else recovery.cancel)(request.user, chosen)
    return _done(request, person, f"The request is {'approved' if approve else 'cancelled'}.")


@for_administrators
@require_POST
def withdraw(request: SignedInRequest, user_id: int) -> HttpResponse:
    person = get_object_or_404(User, pk=user_id)
    code = printable(request.POST.get("company", ""))
    roles.withdraw(request.user, person, get_object_or_404(Company, code=code) if code else None)
    return _done(request, person, "The role is removed.")


@for_administrators
@require_POST
def set_active(request: SignedInRequest, user_id: int, active: bool) -> HttpResponse:
    person = get_object_or_404(User, pk=user_id)
    service.set_active(request.user, person, active)
    if active:
        return _done(request, person, "Restored. A link to choose a password is on its way.")
    return _done(request, person, "Deactivated. The password and all tokens have stopped working.")


@for_administrators
@require_POST
def reset_second_factor(request: SignedInRequest, user_id: int) -> HttpResponse:
    person = get_object_or_404(User, pk=user_id)
    if recovery.reset_second_factor(request.user, person):
        return _done(request, person, "The second factor is reset.")
    return _done(request, person, "The reset waits for a second administrator.")


@for_administrators
@require_POST
def send_link(request: SignedInRequest, user_id: int) -> HttpResponse:
    person = get_object_or_404(User, pk=user_id)
    service.send_link(person)
    return _done(request, person, f"A link to choose a password is on its way to {person.email}.")
