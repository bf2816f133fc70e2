"""One reconciled report: its progress, its result and its working paper."""

from collections.abc import Iterator
from datetime import UTC
from typing import Any

from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_GET

from calculations.rulebook.editions import EDITIONS
from filings.exchange.importing.plan import UNITS
from filings.exchange.pdf.reconciliation_paper import reconciliation_paper
from filings.exchange.reports.matches import LEAVE_OUT
from filings.models.reconciliations import ReconciledReport
from filings.selectors import reconciliations
from filings.services.reconciling import keeping
from filings.services.reconciling.background import JOBS
from filings.services.reconciling.readiness import obstacle_to_use
from filings.services.reconciling.requests import years_offered
from filings.views.frame import SignedInRequest


def _report(request: SignedInRequest, report_id: int) -> ReconciledReport:
    report = reconciliations.get_report(request.user, report_id)
    if report.is_pending and JOBS.give_up_if_stalled(ReconciledReport.objects.filter(pk=report.pk)):
        return reconciliations.get_report(request.user, report_id)
    return report


@require_GET
def progress(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = _report(request, report_id)
    return JsonResponse({"pending": report.is_pending, "progress": report.progress})


@require_GET
def result(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = _report(request, report_id)
    context = {
        "report": report,
        "can_act": reconciliations.may_act(request.user, report.owner),
        "years": years_offered(),
        "editions": sorted(EDITIONS.values(), key=lambda edition: -edition.year),
    }
    if report.is_pending or report.reconciled_at is None:
        asks_unit = any(fault["code"] == "unit_needed" for fault in report.faults)
        context.update(units=UNITS if asks_unit else (), was_read=bool(report.as_read))
        return render(request, "reconciling/unfinished.html", context)
    context.update(
        headline=report.headline,
        workings=report.workings,
        groups=grouped_causes(report),
        leave_out=LEAVE_OUT,
        edition=EDITIONS.get(report.edition),
        rules_changed=reconciliations.rules_have_changed(report),
        answers_changed=reconciliations.answers_have_changed(report),
        **(_uses(report) if report.company_id else {}),
    )
    return render(request, "reconciling/result.html", context)


def grouped_causes(report: ReconciledReport) -> list[dict[str, Any]]:
    """Under the factor that explains them, or each alone. The largest effect on ACL first."""
    groups: dict[str, dict[str, Any]] = {}
    for cause in report.workings["causes"]:
        name = cause["factor"]["name"] if cause["factor"] else cause["address"]
        group = groups.setdefault(name, {"factor": cause["factor"], "causes": [], "effect": 0})
        group["causes"].append(cause)
        group["effect"] += cause["effect_on_acl"]
    return sorted(groups.values(), key=lambda group: -abs(group["effect"]))


def _uses(report: ReconciledReport) -> dict[str, Any]:
    if obstacle := obstacle_to_use(report):
        return {"obstacle": obstacle}
    return {
        "filing": reconciliations.filing_in_its_year(report),
        "obstacle_to_keeping": keeping.obstacle_to_keeping(report),
        "kept_instead": keeping.kept_instead(report),
        "drafts_to_fill": list(keeping.history_to_fill(report)) if report.kept else [],
    }


@require_GET
def paper(request: SignedInRequest, report_id: int) -> HttpResponse:
    report = reconciliations.get_report(request.user, report_id)
    if report.reconciled_at is None:
        raise Http404("This report has not been reconciled.")
    content = reconciliation_paper(report.result, list(_about(report)))
    disposition = content_disposition_header(True, f"reconciliation-{report.pk}.pdf") or ""
    return HttpResponse(content, "application/pdf", headers={"Content-Disposition": disposition})


def _about(report: ReconciledReport) -> Iterator[tuple[str, str]]:
    assert report.reconciled_at is not None
    yield "Company", report.named or "Not named in the file"
    yield "Year", report.year_caution or str(report.year or "Not stated")
    yield "File", report.file_name
    yield "SHA-256", report.file_digest
    uploaded = report.created_at.astimezone(UTC)
    yield "Uploaded", f"{uploaded:%Y-%m-%d %H:%M} UTC, by {report.user.username}"
    yield "Reconciled", f"{report.reconciled_at.astimezone(UTC):%Y-%m-%d %H:%M} UTC"
    yield "State" if report.state_id else "Held by", str(report.owner)
