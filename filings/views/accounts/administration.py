"""The administrator's first page, and what the lists of states, companies and users share."""

from collections.abc import Callable, Sequence
from functools import reduce, wraps
from operator import or_
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.models import User
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods

from calculations import Fault, InputError
from calculations.engine.values import printable
from filings.exchange import limits
from filings.models import Company, State
from filings.selectors.accounts import active_officers, require_administrator
from filings.selectors.safeguards import open_requests
from filings.services.accounts import setup_tables
from filings.services.audit import Kind, record
from filings.views.accounts.confirming import confirmed, confirmed_first
from filings.views.frame import SignedInRequest

PAGE_SIZE = 50
LAYOUTS = {
    "states": setup_tables.STATES,
    "companies": setup_tables.COMPANIES,
    "users": setup_tables.USERS,
}

View = Callable[..., HttpResponse]


def for_administrators(view: View) -> View:
    """A change also waits until the administrator has confirmed who they are."""
    guarded = confirmed(view)

    @wraps(view)
    def checked(request: SignedInRequest, **arguments: Any) -> HttpResponse:
        require_administrator(request.user)
        return guarded(request, **arguments)

    return checked


def show(request: SignedInRequest, template: str, kind: str, **context: Any) -> HttpResponse:
    return render(request, f"accounts/administration/{template}.html", {"kind": kind, **context})


def listing(
    request: SignedInRequest, kind: str, records: QuerySet[Any], searched: Sequence[str]
) -> HttpResponse:
    words = printable(request.GET.get("q", "")).strip()[:100]
    if words:
        matches = reduce(or_, (Q(**{f"{name}__icontains": words}) for name in searched))
        records = records.filter(pk__in=records.model.objects.filter(matches).values("pk"))
    page = Paginator(records, PAGE_SIZE).get_page(request.GET.get("page"))
    return show(request, kind, kind, page=page, words=words)


@for_administrators
@require_GET
def overview(request: SignedInRequest) -> HttpResponse:
    unled = Company.objects.exclude(pk__in=active_officers().values("company"))
    unwatched = State.objects.exclude(examiners__user__is_active=True).exclude(companies=None)
    return show(
        request,
        "overview",
        "overview",
        states=State.objects.count(),
        companies=Company.objects.count(),
        users=User.objects.filter(is_active=True).count(),
        unled=Paginator(unled, 8).page(1),
        unwatched=Paginator(unwatched, 8).page(1),
        waiting=open_requests().select_related("user", "asked_by").order_by("expires_at"),
        needs_two=settings.RBC_SECOND_ADMINISTRATOR,
        site_url=settings.RBC_SITE_URL,
        requires_mfa=settings.RBC_REQUIRE_MFA,
        prints_mail=".console." in settings.EMAIL_BACKEND,
    )


class UploadForm(forms.Form):
    file = forms.FileField(
        label="CSV or Excel file", widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx"})
    )


@for_administrators
@require_http_methods(["GET", "POST"])
@confirmed_first
def load(request: SignedInRequest, kind: str) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    faults: Sequence[Fault] = ()
    if form.is_valid():
        upload = form.cleaned_data["file"]
        try:
            limits.check_size(upload.size)
            with transaction.atomic():
                loaded = setup_tables.load(LAYOUTS[kind], upload.read(), upload.name)
                counts = f"{loaded.added:,} new, {loaded.updated:,} updated"
                about = Kind.ACCOUNT if kind == "users" else Kind.ORGANIZATION
                record(about, f"A file of {kind} was loaded: {counts}.")
        except InputError as error:
            faults = error.faults
        else:
            messages.success(request, f"Loaded: {counts}.")
            for note in loaded.notes:
                messages.warning(request, note)
            return redirect(f"admin_{kind}")
    return show(request, "load", kind, form=form, faults=faults, columns=LAYOUTS[kind].columns)


@for_administrators
@require_GET
def template(request: SignedInRequest, kind: str) -> HttpResponse:
    headers = {"Content-Disposition": f'attachment; filename="{kind}.csv"'}
    return HttpResponse(LAYOUTS[kind].template(), "text/csv; charset=utf-8", headers=headers)
