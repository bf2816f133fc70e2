"""Reads a report in whichever form it comes, and says which edition it is of."""

from filings.exchange import limits
from filings.exchange.importing.plan import Upload
from filings.exchange.reports.editions import edition_of
from filings.exchange.reports.figures import Report
from filings.exchange.reports.table import read_report_table

__all__ = ["edition_of", "read_report"]


def read_report(upload: Upload) -> Report:
    """Raises InputError."""
    limits.check_size(len(upload.data))
    return read_report_table(upload)
