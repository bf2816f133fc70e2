"""The administrator's pages for states and companies."""

from django.contrib import messages
from django.db import IntegrityError, transaction
from django.db.models import Count, Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from calculations.engine.values import printable
from filings.models import Company, State
from filings.selectors.accounts import active_officers
from filings.services.accounts.records import CompanyForm, StateForm, delete_record
from filings.views.accounts.administration import for_administrators, listing, show
from filings.views.accounts.forms import posted
from filings.views.frame import SignedInRequest

_FORMS: dict[str, type[StateForm | CompanyForm]] = {"states": StateForm, "companies": CompanyForm}


def _record(kind: str, code: str) -> State | Company:
    if kind == "states":
        return get_object_or_404(State, code=printable(code))
    return get_object_or_404(Company, code=printable(code))


@for_administrators
@require_GET
def states(request: SignedInRequest) -> HttpResponse:
    records = State.objects.annotate(
        company_count=Count("companies", distinct=True),
        examiner_count=Count("examiners", distinct=True),
    )
    return listing(request, "states", records.order_by("name", "code"), ["code", "name"])


@for_administrators
@require_GET
def companies(request: SignedInRequest) -> HttpResponse:
    records = Company.objects.select_related("state").annotate(
        people=Count("memberships"),
        has_officer=Exists(active_officers().filter(company=OuterRef("pk"))),
    )
    searched = ["code", "name", "group_code", "group_name", "state__name"]
    return listing(request, "companies", records.order_by("name", "code"), searched)


@for_administrators
@require_http_methods(["GET", "POST"])
def edit(request: SignedInRequest, kind: str, code: str | None = None) -> HttpResponse:
    record = None if code is None else _record(kind, code)
    form = _FORMS[kind](posted(request), instance=record)
    title = str(record or f"Add a {form.instance._meta.verbose_name}")
    if form.is_valid():
        try:
            with transaction.atomic():
                messages.success(request, f"{form.save()} is saved.")
            return redirect(f"admin_{kind}")
        except IntegrityError:
            form.add_error("code", "Someone has just added this code.")
    people = record and (record.examiners if isinstance(record, State) else record.memberships)
    holders = people.select_related("user").order_by("user__username") if people else None
    return show(request, "record", kind, form=form, title=title, code=code, holders=holders)


@for_administrators
@require_POST
def delete(request: SignedInRequest, kind: str, code: str) -> HttpResponse:
    record = _record(kind, code)
    delete_record(record)
    messages.success(request, f"{record.name} is deleted.")
    return redirect(f"admin_{kind}")
