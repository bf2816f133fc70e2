"""Reads the sheets of an xlsx."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import Any
from xml.parsers.expat import ExpatError

from defusedxml import ElementTree
from openpyxl.utils import get_column_letter
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from calculations import InputError
from filings.exchange import limits
from filings.exchange.archives import DAMAGED, check_workbook
from filings.exchange.tables.scanning import Scan, scan_sheet, shared_text_sizes
from filings.exchange.tables.sheet import NumberedCells, Sheet, Unreadable, is_filled

_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')
_WORD = re.compile(r"[^\W\d]{2}")


def worksheets(data: bytes) -> Iterator[Sheet]:
    """Each visible sheet, read only when it is reached."""
    check_workbook(data)
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        zero_is_unknown = bool(_NEVER_CALCULATED.search(archive.read("xl/workbook.xml")))
        sizes = shared_text_sizes(archive)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name, path in _visible_parts(archive):
            scan = scan_sheet(archive, path, zero_is_unknown, sizes)
            sheet = book.get_sheet_by_name(name)
            if sheet.start is not None:
                yield Sheet(partial(_rows, sheet, scan), name, length=sheet.height)
    except InputError:
        raise
    except (CalamineError, ElementTree.ParseError, ExpatError, LookupError, ValueError) as error:
        raise limits.refusal(DAMAGED) from error


def _visible_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        relation = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        path = posixpath.normpath(posixpath.join("/xl", targets[relation])).lstrip("/")
        if sheet.get("state", "visible") == "visible" and "chartsheets/" not in path:
            yield sheet.get("name", ""), path


def _rows(sheet: CalamineSheet, scan: Scan) -> Iterator[NumberedCells]:
    assert sheet.start is not None
    margin = [""] * sheet.start[1]  # calamine gives the rows from the first, but not the columns
    waiting = sorted(sheet.merged_cell_ranges or [], reverse=True)
    # Each merge in force: its last row, its columns, its name, and whether it is a banner.
    merged: list[tuple[int, range, str, bool]] = []
    rows = sheet.iter_rows()
    for index in range(max(scan.last_row, sheet.start[0] + sheet.height)):
        cells: list[Any] = margin + next(rows, [])
        cells += [""] * (scan.last_column - len(cells))
        for column, unreadable in scan.unreadable.get(index + 1, {}).items():
            cells[column] = unreadable
        while waiting and waiting[-1][0][0] <= index:
            (top, left), (bottom, right) = waiting.pop()
            if left < len(cells) and is_filled(cells[left]) and (top, left) != (bottom, right):
                corners = (get_column_letter(left + 1), top + 1, get_column_letter(right + 1))
                name = "{}{}:{}".format(*corners) + str(bottom + 1)
                is_banner = top == bottom and bool(_WORD.search(str(cells[left])))
                merged.append((bottom, range(left, min(right + 1, len(cells))), name, is_banner))
        merged = [merge for merge in merged if merge[0] >= index]
        for _, columns, name, is_banner in merged:
            cause = f"Cells {name} are merged. Unmerge them and give each its own value."
            for column in columns:
                cells[column] = Unreadable(cause, cells[column], is_banner)
        if any(map(is_filled, cells)):
            yield index + 1, cells
