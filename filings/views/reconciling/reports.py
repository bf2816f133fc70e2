"""The list of reconciled reports, where one is dropped, and what its owner asks of it."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from calculations import InputError
from filings.models import Role
from filings.selectors.reconciliations import get_report, owners_for, reports_for
from filings.services.reconciling import requests
from filings.views.frame import SignedInRequest

REPORTS_A_SCREEN = 25
_ANSWER = "match:"  # before a question's key, in the name of its field


@require_GET
def index(request: SignedInRequest) -> HttpResponse:
    if not (owners := owners_for(request.user)):
        raise PermissionDenied("Only a company's members and a state's examiners reconcile here.")
    reports = Paginator(reports_for(request.user), REPORTS_A_SCREEN)
    context = {
        "screen": reports.get_page(request.GET.get("screen")),
        "has_several_owners": len(owners) > 1,
        "owners": owners_for(request.user, Role.PREPARER),
        "chosen": request.GET.get("for"),
        "years": requests.years_offered(),
    }
    return render(request, "reconciling/index.html", context)


@require_POST
def upload(request: SignedInRequest) -> HttpResponse:
    owners = {owner.code: owner for owner in owners_for(request.user, Role.PREPARER)}
    if not owners:
        raise PermissionDenied("Only a preparer, an officer or an examiner may upload a report.")
    if (owner := owners.get(request.POST.get("owner", ""))) is None:
        raise InputError.at("", "Choose whom the report is reconciled for.")
    if (file := request.FILES.get("file")) is None:
        raise InputError.at("", "Choose a report to reconcile.")
    return redirect(requests.start(request.user, owner, file, year=request.POST.get("year", "")))


@require_POST
def again(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = get_report(request.user, report_id)
    asked = {
        name: request.POST.get(name, str(report.asked.get(name, "")))
        for name in ("year", "edition", "unit")
    }
    requests.reconcile_again(report, request.user, **asked)
    return redirect(report)


@require_POST
def match(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = get_report(request.user, report_id)
    targets = {
        name.removeprefix(_ANSWER): request.POST[name]
        for name in request.POST
        if name.startswith(_ANSWER) and request.POST[name]
    }
    requests.answer(report, request.user, targets)
    return redirect(report)


@require_POST
def take_back(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = get_report(request.user, report_id)
    requests.take_back(report, request.user, request.POST.get("key", ""))
    return redirect(report)


@require_POST
def vouch(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = get_report(request.user, report_id)
    requests.vouch_for(report, request.user)
    return redirect(report)


@require_POST
def delete(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = get_report(request.user, report_id)
    requests.delete(report, request.user)
    messages.success(request, f"The reconciliation of {report.file_name} is deleted.")
    return redirect("reconciliations")
