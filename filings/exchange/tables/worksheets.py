"""Reads the sheets of an xlsx. calamine gives the values; a scan of the XML gives what it hides."""

import io
import posixpath
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from defusedxml import ElementTree
from openpyxl.utils import column_index_from_string, get_column_letter
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook

from calculations import InputError
from filings.exchange import limits
from filings.exchange.archives import DAMAGED, check_workbook
from filings.exchange.tables.sheet import NumberedCells, Sheet, Unreadable, is_filled

_FILLED = re.compile(rb"""r=["']([A-Za-z]+)(\d+)["'][^>/]*>\s*<[^/]""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_CELL = re.compile(rb"<(?:\w+:)?c\s([^>/]*)>(.{0,9000}?)</(?:\w+:)?c>", re.DOTALL)
_REFERENCE = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_STORED = re.compile(rb"<(?:\w+:)?v(?:\s[^>/]*)?>([^<]+)")
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')


@dataclass
class _Scan:
    last_row: int = 0
    last_column: int = 0
    # By row number, then by the column's index from zero.
    unreadable: dict[int, dict[int, Unreadable]] = field(default_factory=lambda: defaultdict(dict))


def worksheets(data: bytes) -> Iterator[Sheet]:
    """Each visible sheet, read only when it is reached."""
    check_workbook(data)
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        zero_is_unknown = bool(_NEVER_CALCULATED.search(archive.read("xl/workbook.xml")))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name, path in _visible_parts(archive):
            scan = _scan(archive, path, zero_is_unknown)
            # calamine lays a sheet out as a full rectangle, however few cells it has.
            limits.check_cell_count(scan.last_row * scan.last_column)
            sheet = book.get_sheet_by_name(name)
            if sheet.start is not None:
                yield Sheet(partial(_rows, sheet, scan), name, length=sheet.height)
    except InputError:
        raise
    except (CalamineError, ElementTree.ParseError, KeyError, ValueError) as error:
        raise limits.refusal(DAMAGED) from error


def _visible_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        relation = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        path = posixpath.normpath(posixpath.join("/xl", targets[relation])).lstrip("/")
        if sheet.get("state", "visible") == "visible" and "chartsheets/" not in path:
            yield sheet.get("name", ""), path


def _whole_cells(archive: zipfile.ZipFile, path: str) -> Iterator[bytes]:
    """A sheet's XML in pieces that split no cell."""
    rest = b""
    with archive.open(path) as stream:
        while chunk := stream.read(limits.MEGABYTE):
            piece = rest + chunk
            end = max(piece.rfind(b"/c>"), piece.rfind(b":c>"), piece.rfind(b"<row "))
            end = piece.find(b">", end) + 1 if end > 0 else len(piece)
            yield piece[:end]
            rest = piece[end:]
    yield rest


def _scan(archive: zipfile.ZipFile, path: str, zero_is_unknown: bool) -> _Scan:
    scan = _Scan()
    for piece in _whole_cells(archive, path):
        if filled := _FILLED.findall(piece):
            letters, numbers = (set(part) for part in zip(*filled, strict=True))
            columns = (column_index_from_string(letter.decode()) for letter in letters)
            scan.last_column = max(scan.last_column, *columns)
            scan.last_row = max(scan.last_row, *map(int, numbers))
        if b't="e"' in piece or _FORMULA.search(piece):
            for attributes, content in _CELL.findall(piece):
                cause = _why_unreadable(attributes, content, zero_is_unknown)
                if cause and (at := _REFERENCE.search(attributes)):
                    column = column_index_from_string(at[1].decode()) - 1
                    named = f"Cell {at[1].decode()}{int(at[2])} {cause}"
                    scan.unreadable[int(at[2])][column] = Unreadable(named, "#")
    return scan


def _why_unreadable(attributes: bytes, content: bytes, zero_is_unknown: bool) -> str:
    if b't="e"' in attributes:
        return "shows an error. Mend its formula or type the value."
    if not _FORMULA.search(content) or b't="str"' in attributes:
        return ""
    stored = _STORED.search(content)
    # Some programs store zero for every formula, and ask the next one to calculate.
    if stored is None or (zero_is_unknown and stored[1] == b"0"):
        return (
            "holds a formula that was never calculated. "
            "Open the workbook in Excel or LibreOffice and save it, or type the value."
        )
    return ""


def _rows(sheet: CalamineSheet, scan: _Scan) -> Iterator[NumberedCells]:
    assert sheet.start is not None
    margin = [""] * sheet.start[1]  # calamine gives the rows from the first, but not the columns
    waiting = sorted(sheet.merged_cell_ranges or [], reverse=True)
    merged: list[tuple[int, range, str]] = []  # the last row, columns and name of each in force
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
                merged.append((bottom, range(left, min(right + 1, len(cells))), name))
        merged = [merge for merge in merged if merge[0] >= index]
        for _, columns, name in merged:
            cause = f"Cells {name} are merged. Unmerge them and give each its own value."
            for column in columns:
                cells[column] = Unreadable(cause, cells[column])
        if any(map(is_filled, cells)):
            yield index + 1, cells
