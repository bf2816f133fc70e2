"""What a company does with its reconciled report: a draft, or the prior year."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from calculations import Filing as Document
from calculations import InputError
from filings.errors import Conflict
from filings.exchange.importing.plan import counted
from filings.models import Filing
from filings.models.reconciliations import ReconciledReport
from filings.selectors.access import get_filing
from filings.selectors.documents import loaded, snapshot
from filings.selectors.kept_reports import loaded_report
from filings.selectors.reconciliations import filing_in_its_year, get_report, require_actor
from filings.selectors.stand_ins import stand_ins_among
from filings.services.reconciling import drafts, keeping
from filings.services.reconciling.readiness import obstacle_to_use
from filings.views.frame import SignedInRequest
from filings.views.pages import whole_number
from filings.views.reconciling.results import grouped_causes


@require_http_methods(["GET", "POST"])
def draft(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = get_report(request.user, report_id)
    require_actor(request.user, report.owner)
    if obstacle := obstacle_to_use(report):
        messages.error(request, obstacle)
        return redirect(report)
    adopted = drafts.Adopted(request.POST.getlist("adopt"), request.POST.get("reason", ""))
    context, status = {"adopted": adopted}, 200
    if request.method == "POST":
        try:
            return redirect(_write(request, report, adopted))
        except (InputError, Conflict) as refusal:
            # Shown in place, so that the ticks and the reason are not lost.
            messages.error(request, " ".join(map(str, refusal.faults[:3])))
            status = 400 if isinstance(refusal, InputError) else 409
    return render(request, "reconciling/draft.html", {**context, **_offer(report)}, status=status)


def _write(request: SignedInRequest, report: ReconciledReport, adopted: drafts.Adopted) -> Filing:
    user, action = request.user, request.POST.get("action")
    turn = whole_number(request.POST.get("turn"))
    if action == "adopt":
        filing = drafts.adopt(report, user, adopted, turn)
        messages.success(request, f"Adopted {counted(len(adopted.addresses), 'difference')}.")
        return filing
    if action == "remove":
        filing = drafts.remove_stand_ins(report, user, whole_number(request.POST.get("seen")))
        messages.success(request, "No override stands in for missing pages now.")
        return filing
    if action != "replace":
        filing = drafts.start_draft(report, user, adopted, turn)
    elif "revision" in request.POST:
        revision = whole_number(request.POST["revision"])
        filing = drafts.replace_draft(report, user, revision, adopted, turn)
    else:
        raise InputError.at("", "Tick the box to say that the draft's entries may be replaced.")
    messages.success(request, f"This draft has the entries of {report.file_name}.")
    return filing


def _offer(report: ReconciledReport) -> dict[str, Any]:
    filing = filing_in_its_year(report)
    context = {
        "report": report,
        "headline": report.headline,
        "groups": grouped_causes(report),
        "control_level": _control_level(loaded_report(report)),
        "filing": filing,
        "obstacle": drafts.draft_obstacle(report, filing),
    }
    if filing is None or context["obstacle"]:
        return context
    held = snapshot(filing)
    can_adopt = drafts.takes_differences(report, filing)
    return {
        **context,
        **_removal(filing, stand_ins_among(held.document["overrides"])),
        "revision": held.revision,
        "held": len(held.document["values"]) - len(held.supplied) + len(held.document["overrides"]),
        "overridden": held.document["overrides"] if can_adopt else {},
        "can_adopt": can_adopt,
    }


def _removal(draft: Filing, stand_ins: dict[str, list[str]]) -> dict[str, Any]:
    """What removing them would do to ACL, which shows whether their pages are filled in."""
    if not stand_ins:
        return {}
    now = loaded(draft)
    return {
        "stand_ins": len(stand_ins),
        "stood_in_for": sorted({page for pages in stand_ins.values() for page in pages}),
        "with_stand_ins": _control_level(now),
        "without_stand_ins": _control_level(now.changed(overrides=dict.fromkeys(stand_ins))),
    }


def _control_level(document: Document) -> int:
    return int(document.calculate().summary["authorized_control_level"])


@require_POST
def keep(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = get_report(request.user, report_id)
    if "stop" in request.POST:
        keeping.stop_keeping(report, request.user)
        messages.success(request, "The report is no longer kept as a prior year.")
    else:
        keeping.keep(report, request.user, whole_number(request.POST.get("turn")))
        messages.success(request, f"The report is kept as yours for {report.year}.")
    return redirect(report)


@require_POST
def fill_history(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = get_report(request.user, report_id)
    require_actor(request.user, report.owner)
    if (filing_id := whole_number(request.POST.get("draft"))) is None:
        raise InputError.at("", "Choose a draft.")
    filing = get_filing(request.user, filing_id)
    filled = counted(keeping.fill_history(report, request.user, filing), "line")
    messages.success(request, f"Filled {filled} of the {filing.year} draft's trend test.")
    return redirect(report)
