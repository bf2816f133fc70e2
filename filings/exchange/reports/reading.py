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

__all__ = ["edition_of", "read_report"]

_JSON = re.compile(r'\{\s*["}]|\[\s*[{\[]')
_FORMS = (
    "A report to reconcile is a table with the columns page, line, column and value, "
    "a workbook with a sheet for each page, or the printed PDF."
)


def read_report(upload: Upload) -> Report:
    """The form is told by the content, since a file's name is often wrong. Raises InputError."""
    limits.check_size(len(upload.data))
    if is_pdf(upload.data):
        return read_report_pdf(upload)
    is_workbook = looks_like_workbook(upload.data, upload.name)
    start = "" if is_workbook else _start_of(upload.data)
    if _JSON.match(start):
        raise _wrong_kind("This is JSON. A filing's JSON holds entries, but no results.")
    if is_workbook or start.startswith("<"):
        book = Book(upload)
        if not _holds_table(book, upload) and (report := read_report_sheets(book, upload.unit)):
            return report
    try:
        return read_report_table(upload)
    except MissingColumns as error:
        if kind := _other_kind(error.headings):
            raise _wrong_kind(f"This looks like {kind}.") from error
        (fault,) = error.faults
        raise limits.refusal(f"{fault.message} {_FORMS}", fault.code) from error


def _start_of(text: bytes) -> str:
    return text[:400].decode(find_encoding(text)[0], "ignore").lstrip()


def _holds_table(book: Book, upload: Upload) -> bool:
    """A lone sheet that lacks one of the columns is a table too, and is told which."""
    fewest = len(REQUIRED) - (len(book.sheets) == 1)
    headers = (find_header(sheet, HEADINGS, upload.columns) for sheet in book.sheets)
    return not book.is_ours and any(len(h.columns.keys() & REQUIRED) >= fewest for h in headers)


def _other_kind(headings: Iterable[str]) -> str:
    keys = {heading_key(heading) for heading in headings}
    if any(key.startswith(("cusip", "isin")) for key in keys):
        return "a list of holdings"
    return "figures from the annual statement" if keys & {"schedule", "exhibit"} else ""


def _wrong_kind(what: str) -> InputError:
    return limits.refusal(f"{what} {_FORMS}", "wrong_kind")
