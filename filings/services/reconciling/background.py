"""Reads and reconciles a stored report in a worker."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

from django.db import transaction
from django.utils import timezone

from calculations import Fault, get_rulebook
from calculations.engine.compiled import Rulebook
from calculations.engine.errors import shortened
from calculations.rulebook.editions import EDITIONS
from filings.exchange.annual_statement.identity import name_key
from filings.exchange.importing.plan import Filer, Upload
from filings.exchange.reports.figures import Report
from filings.exchange.reports.reading import edition_of, read_report
from filings.exchange.reports.reconciled import Reconciled, reconcile_report
from filings.exchange.tables import Progress
from filings.models import Company
from filings.models.reconciliations import ReconciledReport
from filings.selectors.reconciliations import remembered
from filings.services import jobs
from filings.services.imports.background import UNAPPLIED_KEPT
from filings.services.reconciling.workings import stored_result

Status = ReconciledReport.Status
_READING_SHARE = 80  # of the progress bar
_NAMING_CELLS = ("LR001.company_code.entry", "LR001.name.entry")


def _work(job: ReconciledReport, owed: jobs.Rows, progress: Progress) -> None:
    report = Report.from_dict(job.as_read) if job.as_read else _read(job, owed, progress)
    progress(_READING_SHARE)
    year = job.asked.get("year") or _own_year(report)
    rulebook, notes = _rules(report, job.asked.get("edition"), year)
    answers = remembered(job.owner, rulebook.edition.formula)
    reconciled = reconcile_report(
        replace(report, notes=[*notes, *report.notes]),
        rulebook,
        {key: answer["target"] for key, answer in answers.items()},
    )
    named, stored = _whose(reconciled), stored_result(reconciled, answers)
    stored["headline"]["year_in_file"] = report.year
    found = {
        **stored,
        "formula": rulebook.edition.formula,
        "edition": rulebook.edition.name,
        "proposals": rulebook.proposal_names,
        "fingerprint": rulebook.fingerprint,
        "year": year,
        "named_code": named.code,
        "named_company": named.name,
        "made_here": report.edition is not None,
    }
    with transaction.atomic():
        if now := owed.select_for_update().defer(*ReconciledReport.BULK).first():
            _finish(now, found, _is_own(named, job.company) or now.vouched_for)


def _read(job: ReconciledReport, owed: jobs.Rows, progress: Progress) -> Report:
    upload = Upload(
        bytes(job.content),
        job.file_name,
        progress=lambda percent: progress(percent * _READING_SHARE // 100),
        unit=job.asked.get("unit", ""),
        company=Filer(job.company.code, job.company.name) if job.company else None,
        year=job.asked.get("year"),
    )
    report = read_report(upload)
    owed.update(as_read=report.as_dict(), content=b"")
    return report


def _own_year(report: Report) -> int | None:
    edition = EDITIONS.get((report.edition or "").strip().lower())
    return report.year or (edition.year if edition else None)


def _rules(report: Report, asked: str | None, year: int | None) -> tuple[Rulebook, list[str]]:
    """Those asked for, or else those that the file names, or else the nearest to its year."""
    name, proposals, notes = edition_of(report, asked)
    if year is None:
        return get_rulebook(name, proposals), notes
    alike = [e for e in EDITIONS.values() if e.formula == EDITIONS[name].formula]
    if not report.edition:
        notes = []  # they tell of the year as the file gave it
        if not asked:
            name = min(alike, key=lambda e: (abs(e.year - year), e.name != name)).name
    if report.year not in (None, year):
        notes.append(f"The file says that it is for {report.year}, but {year} was stated.")
    return get_rulebook(name, proposals), notes


def _whose(reconciled: Reconciled) -> Filer:
    """From its cover or its heads, or else from its page of company details."""
    entered = {at.cell.key: value for at, value in reconciled.outcome.entries.values.items()}
    code, name = (entered.get(key, "") for key in _NAMING_CELLS)
    report = reconciled.report
    return Filer(
        shortened(report.company_code or code, 16), shortened(report.company_name or name, 200)
    )


def _is_own(named: Filer, company: Company | None) -> bool:
    if company is None:
        return False
    if named.code:
        return named.code.zfill(len(company.code)) == company.code
    return not named.name or name_key(named.name) == name_key(company.name)


def _finish(job: ReconciledReport, found: dict[str, Any], is_own: bool) -> None:
    is_same_report = (job.formula, job.year) == (found["formula"], found["year"])
    has_same_entries = is_same_report and job.entries == found["entries"]
    ReconciledReport.objects.filter(pk=job.pk).update(
        **found,
        draft_id=job.draft_id if has_same_entries else None,
        is_own=is_own,
        kept=job.kept and is_own and is_same_report and found["headline"]["has_totals"],
        status=Status.DONE,
        faults=[],
        reconciled_at=timezone.now(),
        touched_at=timezone.now(),
    )


def _end(rows: jobs.Rows, status: str, faults: Sequence[Fault]) -> None:
    """The file is kept only if an answer can put its refusal right."""
    is_answerable = any(fault.code == "unit_needed" for fault in faults)
    rows.update(
        status=status,
        faults=[asdict(fault) for fault in faults],
        touched_at=timezone.now(),
        **({} if is_answerable else {"content": b""}),
    )


JOBS = jobs.Jobs(ReconciledReport, "filings.tasks.reconciling.run", _work, _end, ("turn",))


def sweep() -> list[int]:
    """Queue again what is owed, and drop the files that never came to a result."""
    fruitless = ReconciledReport.objects.filter(reconciled_at=None)
    if (old := jobs.untouched(fruitless, UNAPPLIED_KEPT, Status.REFUSED, Status.FAILED)).exists():
        old.only("pk").delete()
    return JOBS.sweep()
