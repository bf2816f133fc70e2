"""A report as one table of page, line, column and value."""

import csv
import io

from filings.exchange.importing.plan import Upload
from filings.exchange.reports.figures import Figure, Report


def read_report_table(upload: Upload) -> Report:
    rows = csv.DictReader(io.StringIO(upload.data.decode()))
    return Report("table", [Figure(**row) for row in rows])
