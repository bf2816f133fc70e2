"""Reads a report from the PDF that any software printed."""

from filings.exchange import limits
from filings.exchange.importing.plan import Upload
from filings.exchange.printed.process import run_bounded
from filings.exchange.reports.figures import Report

_TASK = "filings.exchange.reports.printout.document:read"


def read_report_pdf(upload: Upload) -> Report:
    """Raises InputError for a scan, a locked or damaged file, and any other kind of document."""
    limits.check_size(len(upload.data))
    found = run_bounded(_TASK, upload.data, progress=upload.progress)
    if "refusal" in found:
        raise limits.refusal(found["refusal"], found["code"])
    return Report.from_dict(found)
