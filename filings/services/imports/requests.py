"""What someone may ask of an import: start it, map its columns, answer it, apply its preview."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db.models import F
from django.utils import timezone

from calculations import InputError
from calculations.engine.errors import shortened
from filings.errors import Conflict
from filings.exchange import limits
from filings.exchange.importing.holdings import checked_mapping
from filings.exchange.importing.list_rows import list_page
from filings.exchange.importing.plan import UNITS
from filings.models import Company, Filing, Role
from filings.models.imports import Import
from filings.selectors.access import require_role
from filings.services.creating import create_filing
from filings.services.entries import require_draft
from filings.services.imports import background, work


@dataclass(frozen=True)
class Wanted:
    file: UploadedFile  # type: ignore[type-arg]
    kind: str
    page: str = ""
    dry_run: bool = False
    replace: bool | None = None
    mapping: Mapping[str, str] = field(default_factory=dict)
    unit: str = ""
    estimate: bool = False


def import_now(filing: Filing, user: User, wanted: Wanted) -> Import:
    """Nothing is stored until the work is done, so a refusal or a crash leaves no trace."""
    job = _new(filing, user, wanted)
    work.finish(job, work.read(job))
    return job


def start(filing: Filing, user: User, wanted: Wanted) -> Import:
    """Store the file and have it read. A refusal is recorded on the import, not raised."""
    job = _new(filing, user, wanted)
    job.save()
    background.dispatch(job)
    return job


def start_filing_from(user: User, company: Company, edition: str, wanted: Wanted) -> Import:
    """A new draft, and a preview of its first file. An empty or oversized file starts nothing."""
    limits.check_size(wanted.file.size or 0)
    return start(create_filing(user, company, edition), user, wanted)


def apply(job: Import, user: User, digest: str | None = None, *, wait: bool = False) -> None:
    """Apply a preview. `digest` is that of the preview that the user saw, if it may be older."""
    require_editor(job.filing, user)
    if job.status == Import.Status.APPLIED or (job.is_pending and not job.dry_run):
        return
    if job.status != Import.Status.PREVIEWED:
        raise Conflict.because(
            "Only a preview can be applied. Import the file again.", "no_preview"
        )
    if digest not in (None, job.digest):
        raise Conflict.because("This preview has been renewed. Look at it again.", "outdated")
    _ask_again(job, wait, user=user, dry_run=False, approved=job.digest)


def remap(job: Import, user: User, mapping: Mapping[str, str]) -> None:
    """Preview a holdings file again, with these headings for its columns."""
    require_editor(job.filing, user)
    if not job.report.get("headings") or job.is_pending or job.status in Import.RECORDED:
        raise Conflict.because(
            "Its columns cannot change now. Import the file again.", "no_preview"
        )
    chosen = {**job.chosen, **checked_mapping(mapping)}
    _ask_again(job, False, user=user, dry_run=True, approved="", chosen=chosen)


def answer(job: Import, user: User, unit: str = "") -> None:
    """Preview a file again with what its refusal asked for. A unit can also be corrected."""
    require_editor(job.filing, user)
    asks = job.report.get("asks") if job.status == Import.Status.REFUSED else None
    given: dict[str, Any]
    if asks == "unit_needed" or (job.unit and job.status == Import.Status.PREVIEWED):
        given = {"unit": _checked_unit(unit)}
    elif asks == "last_year":
        given = {"as_estimate": True}
    elif asks == "pdf_elsewhere":
        given = {"kind": Import.Kind.STATEMENT, "page": "", "chosen": {}}
    else:
        raise Conflict.because("It cannot be read again now. Import the file again.", "no_preview")
    _ask_again(job, False, user=user, dry_run=True, approved="", **given)


def _checked_unit(unit: str) -> str:
    if unit not in UNITS:
        raise InputError.at("unit", f"Choose one of: {', '.join(UNITS)}.")
    return unit


def _ask_again(job: Import, wait: bool, **changes: Any) -> None:
    unchanged = Import.objects.filter(pk=job.pk, status=job.status, turn=job.turn)
    if unchanged.update(
        status=Import.Status.QUEUED,
        turn=F("turn") + 1,
        attempts=0,
        progress=0,
        touched_at=timezone.now(),
        **changes,
    ):
        background.dispatch(job, wait)


def require_editor(filing: Filing, user: User) -> None:
    require_role(user, filing.company_id, Role.PREPARER)
    require_draft(filing)


def _new(filing: Filing, user: User, wanted: Wanted) -> Import:
    require_editor(filing, user)
    limits.check_size(wanted.file.size or 0)
    if wanted.mapping and wanted.kind != Import.Kind.HOLDINGS:
        raise InputError.at("mapping", "Only holdings take a mapping.")
    if wanted.estimate and wanted.kind != Import.Kind.STATEMENT:
        raise InputError.at("estimate", "Only an annual statement can be used as an estimate.")
    is_rows = wanted.kind == Import.Kind.ROWS
    return Import(
        filing=filing,
        user=user,
        kind=wanted.kind,
        page=list_page(filing.rulebook, wanted.page).code if is_rows else "",
        # The end of a name is kept, since it tells the format.
        file_name=shortened((wanted.file.name or "file")[-120:], 120),
        content=wanted.file.read(),
        replace=wanted.replace,
        chosen=checked_mapping(wanted.mapping),
        unit=wanted.unit and _checked_unit(wanted.unit),
        as_estimate=wanted.estimate,
        dry_run=wanted.dry_run,
    )
