"""Reads a report in whichever form it comes, and says which edition it is of."""

from filings.exchange.importing.plan import Upload
from filings.exchange.reports.figures import Report
from filings.exchange.reports.table import read_report_table


def read_report(upload: Upload) -> Report:
    """Raises InputError."""
    return read_report_table(upload)


def edition_of(report: Report, asked: str | None = None) -> tuple[str, list[str], list[str]]:
    """The edition, its proposals, and notes on how they were chosen. Raises InputError."""
    return asked or report.edition or "life-2025", report.proposals, []
