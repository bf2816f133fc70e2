"""Reads a report in whichever form it comes, and says which edition it is of."""

import re
from collections.abc import Iterable

from calculations import InputError
from filings.exchange import limits
from filings.exchange.archives import looks_like_workbook
from filings.exchange.importing.plan import Upload
from filings.exchange.printed import is_pdf
from filings.exchange.reports.editions import edition_of
from filings.exchange.reports.figures import Report
from filings.exchange.reports.print_reading import read_report_pdf
from filings.exchange.reports.sheets import Book, read_report_sheets
from filings.exchange.reports.table import HEADINGS, REQUIRED, read_report_table
from filings.exchange.tables import MissingColumns, find_encoding, heading_key
from filings.exchange.tables.headers import find_header
from filings.exchange.tables.sheet import Sheet

__all__ = ["edition_of", "read_report"]

_FORMS = (
    "A report to reconcile is a table with the columns page, line, column and value, "
    "a workbook with a sheet for each page, or the printed PDF."
)


def read_report(upload: Upload) -> Report:
    """The form is told by the content, since a file's name is often wrong. Raises InputError."""
    limits.check_size(len(upload.data))
    if is_pdf(upload.data):
        return read_report_pdf(upload)
    if not looks_like_workbook(upload.data, upload.name):
        start = upload.data[:400].decode(find_encoding(upload.data)[0], "ignore").lstrip()
        if re.match(r'\{\s*["}]|\[\s*[{\[]', start):
            raise _wrong_kind("This is JSON. A filing's JSON holds entries, but no results.")
    book = Book(upload)
    is_table = not book.is_ours and any(map(_is_table, book.sheets))
    if not is_table and (report := read_report_sheets(book, upload.unit)):
        return report
    try:
        return read_report_table(upload)
    except MissingColumns as error:
        if kind := _other_kind(error.headings):
            raise _wrong_kind(f"This looks like {kind}.") from error
        (fault,) = error.faults
        raise limits.refusal(f"{fault.message} {_FORMS}", fault.code) from error


def _is_table(sheet: Sheet) -> bool:
    return find_header(sheet, HEADINGS, {}).columns.keys() >= set(REQUIRED)


def _other_kind(headings: Iterable[str]) -> str:
    keys = {heading_key(heading) for heading in headings}
    if any(key.startswith(("cusip", "isin")) for key in keys):
        return "a list of holdings"
    return "figures from the annual statement" if keys & {"schedule", "exhibit"} else ""


def _wrong_kind(what: str) -> InputError:
    return limits.refusal(f"{what} {_FORMS}", "wrong_kind")
