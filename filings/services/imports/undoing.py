"""Puts back what an import changed. A cell that was edited since is never put back."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from calculations import Fault
from filings.errors import Conflict
from filings.models import Role, Route
from filings.models.imports import Import
from filings.selectors.access import require_role
from filings.selectors.documents import snapshot
from filings.services.entries import Edit, lock_draft, write_entries


def _sort_out(job: Import) -> tuple[list[Edit], list[Fault]]:
    """The edits that would undo it, and a fault for each cell that has moved on."""
    document = snapshot(job.filing).document
    held = {**document["values"], **document["overrides"]}
    locate = job.filing.rulebook.locate
    edits, faults = [], []
    for address, old, new in job.changes:
        edit = Edit(locate(address), held.get(address), old)
        if edit.old == new:
            edits.append(edit)
        elif edit.old != old:
            message = (
                f"The import left {edit.shown(new) or 'a blank'} here, "
                f"which has since become {edit.shown(edit.old) or 'blank'}."
            )
            faults.append(Fault(address, message, "edited_since"))
    return edits, faults


def later_edits(job: Import) -> list[Fault]:
    return _sort_out(job)[1] if job.status == Import.Status.APPLIED else []


def undo(job: Import, user: User, keep_later_edits: bool = False) -> int:
    """Gives the filing's revision. Raises Conflict for later edits, unless told to keep them."""
    filing = job.filing
    require_role(user, filing.company_id, Role.PREPARER)
    with transaction.atomic():
        revision = lock_draft(filing).revision
        job.refresh_from_db(fields=["status", "changes"])
        if job.status == Import.Status.UNDONE:
            return revision
        if job.status != Import.Status.APPLIED:
            raise Conflict.because("This import was never applied.", "not_applied")
        edits, faults = _sort_out(job)
        if faults and not keep_later_edits:
            raise Conflict(faults)
        values: dict[str, Any] = {}
        overrides: dict[str, Any] = {}
        for edit in edits:
            (overrides if edit.is_override else values)[edit.address] = edit.new
        note = f"Undid the import of {job.file_name}"
        written = write_entries(filing, user, Route.UNDO, values, overrides, note=note)
        job.status, job.touched_at = Import.Status.UNDONE, timezone.now()
        job.save(update_fields=["status", "touched_at"])
        job.holdings.all().only("pk").delete()
        filing.statements.filter(source=job).only("pk").delete()
    return written.revision
