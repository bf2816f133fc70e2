"""How long a full report takes to reconcile: `python -m benchmarks.reconciling [REPORT]...`."""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.exports import seconds
from benchmarks.report import Figure, report
from calculations import Filing, load
from calculations.rulebook.samples import sample_document
from filings.exchange.exports import render
from filings.exchange.importing.plan import Upload
from filings.exchange.reports.one_off import reconcile_upload
from tests.printed_reports import print_report
from tests.reports import as_csv, report_rows
from tests.site import ROOT

TABLE_SECONDS, PDF_SECONDS = 3, 10
FACTORS = {"bonds.2.A": "0.0140", "reinsurance.ceded": "0.0080"}
MISTYPED_TOTAL, SLIP = "LR012:21:2", 90_000


def with_planted_differences() -> Filing:
    filing = load(sample_document("life-2025"), factors=FACTORS)
    mistyped = int(filing.calculate().cells[MISTYPED_TOTAL] or 0) + SLIP
    return filing.changed(None, {MISTYPED_TOTAL: {"value": mistyped, "reason": "Planted"}})


def check_found(upload: Upload) -> None:
    """A quick wrong answer is no figure to publish."""
    found = reconcile_upload(upload, None, [], {})
    causes = found.outcome.causes
    named = {c.factor.factor.name if c.factor else c.location.address for c in causes}
    if named != {*FACTORS, MISTYPED_TOTAL} or found.matches.unmatched:
        unmatched = [question.label for question in found.matches.unmatched]
        sys.exit(f"{upload.name} gave the causes {sorted(named)}, with {unmatched} unmatched.")


def run_command(path: Path) -> None:
    command = [sys.executable, str(ROOT / "manage.py"), "reconcile", str(path), "--json"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if not run.stdout:
        sys.exit(run.stderr)


def timed(name: str, path: Path, target: int | None) -> list[Figure]:
    upload = Upload(path.read_bytes(), path.name)
    works: dict[str, Callable[[], object]] = {
        name: partial(reconcile_upload, upload, None, [], {}),
        f"{name}: the whole command": partial(run_command, path),
    }
    figures = []
    for work, call in works.items():
        took = seconds(call, 3)
        against = (f"under {target} s", took < target) if target else ("", None)
        figures.append(Figure(work, f"{took:.1f} s", *against))
    return figures


def main() -> None:
    filing = with_planted_differences()
    result = filing.calculate()
    reports = {
        "A full report as a table": (as_csv(report_rows(result)), TABLE_SECONDS),
        "As our workbook": (render("xlsx", filing), None),
        "As our PDF": (render("pdf", filing), PDF_SECONDS),
        "As a PDF in the layout of the NAIC's blank": (print_report(result), PDF_SECONDS),
    }
    figures = []
    with tempfile.TemporaryDirectory() as folder:
        for name, (data, target) in reports.items():
            check_found(Upload(data, name))
            (path := Path(folder) / "report").write_bytes(data)
            figures += timed(name, path, target)
    for name in sys.argv[1:]:
        figures += timed(name, Path(name), None)
    report(figures)


if __name__ == "__main__":
    main()
