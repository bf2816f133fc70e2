"""Reads the sheets of an xlsx or an xlsb."""

import io
import re
import struct
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import Any
from xml.parsers.expat import ExpatError

from defusedxml import ElementTree
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from calculations import InputError
from filings.exchange import limits
from filings.exchange.archives import DAMAGED
from filings.exchange.packages import links_of
from filings.exchange.tables import binary_scanning
from filings.exchange.tables.grid import with_merges
from filings.exchange.tables.scanning import Scan, scan_sheet, shared_text_sizes
from filings.exchange.tables.sheet import SCALING_FORMAT, NumberedCells, Sheet

_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')
_FORMAT = re.compile(rb'formatCode="([^"]{1,255})"')
_FAILURES = (CalamineError, ElementTree.ParseError, ExpatError, struct.error)


def worksheets(data: bytes, trusts_zeros: bool = False) -> Iterator[Sheet]:
    """Each visible sheet of a usual package, read only when it is reached.

    `trusts_zeros` is for a writer that is known to save each formula's true value.
    """
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        is_binary = binary_scanning.BOOK in archive.namelist()
        scans = binary_scanning.scans(archive) if is_binary else _scans(archive, trusts_zeros)
        formats = binary_scanning.formats(archive) if is_binary else _formats(archive)
        has_scaling_format = any(map(SCALING_FORMAT.search, formats))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name, scan in scans:
            sheet = book.get_sheet_by_name(name)
            if sheet.start is not None:
                yield Sheet(
                    partial(_rows, sheet, scan),
                    name,
                    length=sheet.height,
                    hidden_rows=scan.hidden_rows,
                    hidden_columns=scan.hidden_columns,
                    has_scaling_format=has_scaling_format,
                )
    except InputError:
        raise
    except (*_FAILURES, LookupError, ValueError) as error:
        raise limits.refusal(DAMAGED) from error


def _scans(archive: zipfile.ZipFile, trusts_zeros: bool) -> Iterator[tuple[str, Scan]]:
    book = archive.read("xl/workbook.xml")
    zero_is_unknown = not trusts_zeros and bool(_NEVER_CALCULATED.search(book))
    sizes = shared_text_sizes(archive)
    for name, path, is_visible in sheet_parts(archive):
        if is_visible:
            yield name, scan_sheet(archive, path, zero_is_unknown, sizes)


def sheet_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str, bool]]:
    """Each worksheet of an xlsx: its name, its part, and whether it is visible."""
    targets = {link.id: link.target for link in links_of(archive, "xl/workbook.xml")}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        path = targets[next((value for key, value in sheet.items() if key.endswith("}id")), "")]
        if "chartsheets/" not in path:
            yield sheet.get("name", ""), path, sheet.get("state", "visible") == "visible"


def _formats(archive: zipfile.ZipFile) -> list[str]:
    styles = archive.read("xl/styles.xml") if "xl/styles.xml" in archive.namelist() else b""
    return [code.decode(errors="replace") for code in _FORMAT.findall(styles)]


def _rows(sheet: CalamineSheet, scan: Scan) -> Iterator[NumberedCells]:
    return with_merges(_every_row(sheet, scan), scan.merges or sheet.merged_cell_ranges or [])


def _every_row(sheet: CalamineSheet, scan: Scan) -> Iterator[NumberedCells]:
    assert sheet.start is not None
    margin = [""] * sheet.start[1]  # calamine gives the rows from the first, but not the columns
    rows = sheet.iter_rows()
    for index in range(max(scan.last_row, sheet.start[0] + sheet.height)):
        cells: list[Any] = margin + next(rows, [])
        cells += [""] * (scan.last_column - len(cells))
        for column, unreadable in scan.unreadable.get(index + 1, {}).items():
            cells[column] = unreadable
        yield index + 1, cells
