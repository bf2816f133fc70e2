"""The work of one import: read the file, then lay it over the filing."""

import hashlib
import json
from dataclasses import replace
from functools import partial
from typing import Any

from django.db import transaction
from django.utils import timezone

import calculations
from calculations.analysis.checklist import filed_figures
from filings.exchange import limits
from filings.exchange.importing.filing_files import Target, read_filing
from filings.exchange.importing.holdings import read_holdings
from filings.exchange.importing.list_rows import list_page, read_rows
from filings.exchange.importing.plan import Filer, Plan, Planner, Upload
from filings.exchange.importing.statement import read_statement
from filings.exchange.printed import is_pdf
from filings.exchange.tables import Progress
from filings.models import Route
from filings.models.imports import CellHoldings, HoldingsMapping, Import
from filings.selectors.documents import loaded
from filings.selectors.imports import LARGEST_KEPT, kept_mapping
from filings.selectors.rulebooks import signed_under
from filings.services.entries import Edit, lock_draft, write_entries
from filings.services.imports import statements

_FIGURES = ("total_adjusted_capital", "authorized_control_level", "rbc_ratio", "action_level")
_ONLY_A_STATEMENT = (
    "This is a PDF, and the only PDF that can be imported is the annual statement. If that is "
    'what it is, drop it on "Drop in your annual statement", or send the kind "statement".'
)


def read(job: Import, progress: Progress | None = None) -> Planner:
    filing = job.filing
    upload = Upload(
        bytes(job.content),
        job.file_name,
        progress=progress,
        signed_rules=partial(signed_under, filing.company_id),
        unit=job.unit,
        company=Filer(filing.company.code, filing.company.name),
        year=filing.year,
        as_estimate=job.as_estimate,
    )
    if job.kind == Import.Kind.STATEMENT:
        return read_statement(upload, filing.rulebook)
    if is_pdf(upload.data):
        raise limits.refusal(_ONLY_A_STATEMENT, "pdf_elsewhere")
    if job.kind == Import.Kind.HOLDINGS:
        mapped = replace(upload, columns=kept_mapping(filing.company_id))
        return read_holdings(mapped, filing.rulebook, job.chosen)
    if job.kind == Import.Kind.ROWS:
        return read_rows(upload, list_page(filing.rulebook, job.page), job.replace)
    target = Target(filing.edition, filing.proposals, filing.company.code)
    return read_filing(upload, target, job.replace)


@transaction.atomic
def finish(job: Import, planner: Planner) -> None:
    """Preview or apply, and save the import with the filing's new values: both or neither.

    An approved preview is applied only if it would still make the very same changes.
    Otherwise it becomes a new preview.
    """
    filing = job.filing
    revision = lock_draft(filing).revision
    current = loaded(filing)
    plan = planner(current)
    note = f"{job.title} from {job.file_name}"

    def write(dry_run: bool) -> list[list[Any]]:
        written = write_entries(
            filing, job.user, Route.IMPORT, plan.values, plan.overrides, note=note, dry_run=dry_run
        )
        job.revision = written.revision
        return [[edit.address, edit.old, edit.new] for edit in _cleared_first(written.edits)]

    is_outdated = bool(job.approved) and _digest(write(dry_run=True)) != job.approved
    job.dry_run = job.dry_run or is_outdated
    job.changes = write(job.dry_run)
    job.changed, job.digest = len(job.changes), _digest(job.changes)
    after = current.changed(plan.values, plan.overrides).calculate()
    job.report = {
        "summary": plan.summary,
        "notes": [*_age(plan, revision), *plan.notes] if job.changes else plan.notes,
        "headings": plan.headings,
        "columns": plan.columns,
        "cleared": sum(new is None for _, _, new in job.changes),
        "outdated": is_outdated,
        "before": _figures(current.calculate()),
        "after": _figures(after),
    }
    if plan.statement:
        job.report.update(
            statement=plan.statement, sources=plan.sources, filed=filed_figures(after)
        )
    job.status = Import.Status.PREVIEWED if job.dry_run else Import.Status.APPLIED
    job.progress, job.approved, job.touched_at = 100, "", timezone.now()
    if not job.dry_run:
        job.content = b""
    job.save()
    if job.dry_run:
        statements.keep_reading(job, plan, revision)
    else:
        _keep_mapping(job)
        _keep_holdings(job, plan)
        statements.keep_sources(job, plan)


@transaction.atomic
def finish_as_previewed(job: Import) -> bool:
    """Apply a PDF without reading it again, if nothing that its preview rested on has moved."""
    plan = statements.kept_plan(job, lock_draft(job.filing).revision)
    if plan is not None:
        finish(job, lambda current: plan)
    return plan is not None


def _age(plan: Plan, revision: int) -> list[str]:
    if plan.revision is None or plan.revision >= revision:
        return []
    return [
        f"The workbook was exported at revision {plan.revision}, and the filing has moved on to "
        f"{revision}. It puts back whatever was changed here since, so check the list of changes."
    ]


def _cleared_first(edits: list[Edit]) -> list[Edit]:
    return sorted(edits, key=lambda edit: edit.new is not None)


def _digest(changes: list[list[Any]]) -> str:
    in_order = sorted(changes, key=lambda change: change[0])
    return hashlib.sha256(json.dumps(in_order).encode()).hexdigest()


def _figures(result: calculations.Result) -> dict[str, Any]:
    summary = result.summary
    return {name: summary[name] for name in _FIGURES}


def _keep_mapping(job: Import) -> None:
    if job.chosen:
        company = job.filing.company
        taken = set(filter(None, job.chosen.values()))
        kept = {name: h for name, h in kept_mapping(company.pk).items() if h not in taken}
        columns = {**kept, **job.chosen}
        HoldingsMapping.objects.update_or_create(company=company, defaults={"columns": columns})


def _keep_holdings(job: Import, plan: Plan) -> None:
    for address, holdings in plan.holdings.items():
        CellHoldings.objects.create(
            source=job,
            address=address,
            value=plan.values[address],
            count=len(holdings),
            largest=holdings[:LARGEST_KEPT],
            holdings=holdings,
        )
