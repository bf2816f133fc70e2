"""Tells a file's format from its bytes, since its name is often another's."""

import io
import re
from collections.abc import Iterable
from zipfile import ZipFile

from filings.exchange import limits
from filings.exchange.archives import OLE, PROTECTED, looks_like_workbook
from filings.exchange.packages import is_open_document, usual_package
from filings.exchange.tables.delimited import delimited_sheets
from filings.exchange.tables.old_excel import old_excel_sheets
from filings.exchange.tables.sheet import Sheet
from filings.exchange.tables.web_pages import web_page_sheet
from filings.exchange.tables.worksheets import worksheets
from filings.exchange.tables.xml_sheets import Excel2003, OpenDocument

_START = 20_000
_LEAD = b"\xef\xbb\xbf\xff\xfe \t\r\n"  # byte-order marks and space
_WEB_PAGE = re.compile(rb"<(!doctype html|html|head|body|table)[\s>]", re.IGNORECASE)
_MANIFEST = "META-INF/manifest.xml"


def sheets_of(data: bytes, name: str = "", parts_rows: bool = False) -> Iterable[Sheet]:
    """`parts_rows` lets a CSV's rows be taken out from between stray quotation marks."""
    if data.startswith(OLE):
        return old_excel_sheets(data)
    start = data[:_START].replace(b"\0", b"").lstrip(_LEAD)
    if start.startswith(b"<") and (sheets := _marked_up(data, start)) is not None:
        return sheets
    if start.lower().startswith(b"mime-version:"):
        raise limits.refusal(
            "This is a single-file web page (MHTML). Open it in Excel, and save it as .xlsx."
        )
    if not looks_like_workbook(data, name):
        return delimited_sheets(data, parts_rows)
    data = usual_package(data)
    archive = ZipFile(io.BytesIO(data))
    if not is_open_document(archive):
        return worksheets(data)
    if _MANIFEST in archive.namelist() and b"encryption-data" in archive.read(_MANIFEST):
        raise limits.refusal(PROTECTED, "protected")
    with archive.open("content.xml") as content:
        return OpenDocument().read(content)


def _marked_up(data: bytes, start: bytes) -> list[Sheet] | None:
    unindented = io.BytesIO(data.lstrip(b" \t\r\n"))  # XML allows nothing before its declaration
    if re.search(rb"<(\w+:)?Workbook[\s>]", start):
        return Excel2003().read(unindented)
    if b"opendocument.spreadsheet" in start:
        return OpenDocument().read(unindented)
    if _WEB_PAGE.search(start):
        return [web_page_sheet(data)]
    if start.startswith(b"<?xml"):
        raise limits.refusal("This XML is not a spreadsheet. Save the rows as .xlsx or as CSV.")
    return None
