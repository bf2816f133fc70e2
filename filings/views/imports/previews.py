"""One import: its progress, its columns, its preview and its outcome."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from filings.errors import Conflict
from filings.exchange.importing.holdings import COLUMNS
from filings.exchange.importing.plan import UNITS, counted
from filings.models.imports import Import
from filings.selectors.access import get_filing
from filings.selectors.imports import get_import
from filings.selectors.statement_sources import PrintedFigure
from filings.services import imports
from filings.services.entries import Edit
from filings.views.frame import SignedInRequest, filing_frame

CHANGES_A_SCREEN = 200
# In the address of a statement that is being applied, which leads on to the checklist once it is.
_APPLYING = "applying"


def _job(request: SignedInRequest, filing_id: int, import_id: int) -> Import:
    job = get_import(request.user, get_filing(request.user, filing_id), import_id)
    imports.give_up_if_stalled(job)
    return job


@require_GET
def preview(request: SignedInRequest, filing_id: int, import_id: int) -> HttpResponse:
    job = _job(request, filing_id, import_id)
    if _APPLYING in request.GET and job.status == Import.Status.APPLIED:
        return _on_to_checklist(request, job)
    frame = filing_frame(request, job.filing, "imports")
    changes = [] if job.is_pending else job.changes
    screen = Paginator(changes, CHANGES_A_SCREEN).get_page(request.GET.get("screen"))
    context = {
        **frame,
        "job": job,
        "report": job.report,
        "notes": _other_notes(job.report),
        "absent": [part["schedule"] for part in _unread(job.report) if not part["pages"]],
        "screen": screen,
        "changes": [_shown(job, *change) for change in screen],
        "columns": _column_choices(job),
        "units": UNITS,
        "later_edits": imports.later_edits(job) if frame["can_edit"] else [],
    }
    return render(request, "imports/import.html", context)


def _on_to_checklist(request: SignedInRequest, job: Import) -> HttpResponse:
    messages.success(request, f"Applied {job.file_name}: {counted(job.changed, 'cell')} changed.")
    return redirect("checklist", job.filing_id)


def _unread(report: dict[str, Any]) -> list[dict[str, Any]]:
    return list(report.get("statement", {}).get("unread", []))


def _other_notes(report: dict[str, Any]) -> list[str]:
    """Without those that the list of a PDF's unread schedules would repeat."""
    said = [part["cause"] if part["pages"] else "Not found in the PDF" for part in _unread(report)]
    return [note for note in report.get("notes", []) if not any(words in note for words in said)]


def _shown(job: Import, address: str, old: Any, new: Any) -> dict[str, Any]:
    edit = Edit(job.filing.rulebook.locate(address), old, new)
    cell = edit.location.cell
    return {
        "address": address,
        "cell": cell,
        "old": edit.shown(old),
        "new": edit.shown(new),
        "is_override": edit.is_override,
        "reason": new["reason"] if edit.is_override and new else "",
        "is_cleared": new is None,
        "figures": [
            PrintedFigure.of(one) for one in job.report.get("sources", {}).get(address, [])
        ],
    }


def _column_choices(job: Import) -> list[dict[str, Any]]:
    if not job.report.get("headings") or job.status in Import.RECORDED:
        return []
    used = _columns_in_use(job)
    return [
        {"name": name, "column": column, "heading": used.get(name, "")}
        for name, column in COLUMNS.items()
    ]


def _columns_in_use(job: Import) -> dict[str, str]:
    return {**job.report.get("columns", {}), **job.chosen}


@require_GET
def progress(request: SignedInRequest, filing_id: int, import_id: int) -> HttpResponse:
    job = _job(request, filing_id, import_id)
    return JsonResponse({"pending": job.is_pending, "progress": job.progress})


@require_POST
def map_columns(request: SignedInRequest, filing_id: int, import_id: int) -> HttpResponse:
    job = _job(request, filing_id, import_id)
    used, headings = _columns_in_use(job), job.report.get("headings", [])
    # Headings are sent by position, since a form may alter their spaces and line breaks.
    by_position = {str(position): heading for position, heading in enumerate(headings)}
    sent = {n: by_position.get(request.POST[n], "") for n in COLUMNS if n in request.POST}
    imports.remap(job, request.user, {n: h for n, h in sent.items() if h != used.get(n, "")})
    return redirect(job)


@require_POST
def apply(request: SignedInRequest, filing_id: int, import_id: int) -> HttpResponse:
    job = _job(request, filing_id, import_id)
    imports.apply(job, request.user, request.POST.get("digest"))
    if job.kind == Import.Kind.STATEMENT:
        return redirect(f"{job.get_absolute_url()}?{_APPLYING}")
    return redirect(job)


@require_POST
def answer(request: SignedInRequest, filing_id: int, import_id: int) -> HttpResponse:
    job = _job(request, filing_id, import_id)
    imports.answer(job, request.user, request.POST.get("unit", ""))
    return redirect(job)


@require_POST
def undo(request: SignedInRequest, filing_id: int, import_id: int) -> HttpResponse:
    job = _job(request, filing_id, import_id)
    try:
        imports.undo(job, request.user, keep_later_edits="keep_later_edits" in request.POST)
    except Conflict as conflict:
        if conflict.faults[0].code != "edited_since":
            raise
        message = "Nothing was undone: cells were edited since the import. They are listed below."
        raise Conflict.because(message, "edited_since") from conflict
    return redirect(job)
