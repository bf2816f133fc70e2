"""What a worksheet's XML says that calamine does not: its true size, and its doubtful cells."""

import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from openpyxl.utils import column_index_from_string
from openpyxl.utils.cell import coordinate_to_tuple

from filings.exchange import limits
from filings.exchange.tables.grid import Merge
from filings.exchange.tables.sheet import SHOWS_ERROR, Unreadable

_ANY_CELL = re.compile(rb"[<:]c[\s>/]")
_USUAL_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,7})"(?: [st]="\w+")* ?(/?)>')
_SHARED_END = re.compile(rb"[/:]si\s*>")
_SHARED_USE = re.compile(rb"""t\s*=\s*["']s["'][^>]*>\s*<[\w:]*v[^>]*>\s*(\d{1,9})""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_CELL = re.compile(rb"<(?:\w+:)?c\s([^>/]*)>(.{0,9000}?)</(?:\w+:)?c>", re.DOTALL)
_REFERENCE = re.compile(rb"""\br=["']([A-Z]+)(\d+)""")
_STORED = re.compile(rb"<(?:\w+:)?v(?:\s[^>/]*)?>([^<]+)")
_HIDING = re.compile(rb"""\s(?:hidden=["'](?:1|true)|(?:ht|width)=["']0(?:\.0+)?)["']""")
_ROW_OR_COLUMN = re.compile(rb"<(?:\w+:)?(?:row|col)\s[^<>]*")
_PLACE = re.compile(rb"""\s(r|min|max)=["'](\d{1,7})""")


@dataclass
class Scan:
    last_row: int = 0
    last_column: int = 0
    # By row number, then by the column's index from zero.
    unreadable: dict[int, dict[int, Unreadable]] = field(default_factory=lambda: defaultdict(dict))
    merges: list[Merge] = field(default_factory=list)  # where calamine does not give them
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(first, min(last + 1, limits.MAX_COLUMNS)))


def shared_text_sizes(archive: zipfile.ZipFile) -> list[int]:
    """About how long each text is that the workbook's cells refer to."""
    paths = [path for path in archive.namelist() if path.lower() == "xl/sharedstrings.xml"]
    sizes, start = [], 0
    for end in _SHARED_END.finditer(archive.read(paths[0]) if paths else b""):
        sizes.append(end.end() - start)
        start = end.end()
    return sizes


def scan_sheet(
    archive: zipfile.ZipFile, path: str, zero_is_unknown: bool, sizes: list[int]
) -> Scan:
    """Refuses a sheet that is small packed and huge once calamine has laid it out.

    calamine makes a full rectangle, however few cells there are, and copies a shared text into
    each cell that uses it.
    """
    scan, is_usual, text = Scan(), True, 0
    has_long_text = max(sizes, default=0) > 200
    for piece in whole_cells(archive, path):
        cells = _USUAL_CELL.findall(piece)
        is_usual = is_usual and len(cells) == len(_ANY_CELL.findall(piece))
        if filled := [cell for cell in cells if not cell[2]]:
            columns = (column_index_from_string(c.decode()) for c in {cell[0] for cell in filled})
            scan.last_column = max(scan.last_column, *columns)
            scan.last_row = max(scan.last_row, *map(int, {cell[1] for cell in filled}))
        if has_long_text:
            text += sum(sizes[n] for n in map(int, _SHARED_USE.findall(piece)) if n < len(sizes))
            limits.check_text_size(text)
        if b't="e"' in piece or _FORMULA.search(piece):
            _find_unreadable(scan, piece, zero_is_unknown)
        if any(mark in piece for mark in (b"hidden=", b' ht="0', b' width="0')):
            _find_hidden(scan, piece)
    if not is_usual:
        _measure_slowly(scan, archive, path)
    limits.check_cell_count(scan.last_row * scan.last_column)
    return scan


def whole_cells(archive: zipfile.ZipFile, path: str) -> Iterator[bytes]:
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


def _measure_slowly(scan: Scan, archive: zipfile.ZipFile, path: str) -> None:
    """For cells that are not written as Excel writes them, or do not say where they stand."""
    row = column = 0

    def opened(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column
        name, place = tag.rpartition(":")[2], attributes.get("r")
        if name == "row":
            row, column = int(place or row + 1), 0
            if attributes.get("hidden") in ("1", "true"):
                scan.hidden_rows.add(row)
        elif name == "c":
            row, column = coordinate_to_tuple(place) if place else (row, column + 1)
        elif name in ("v", "is", "f"):
            scan.last_row, scan.last_column = max(scan.last_row, row), max(scan.last_column, column)

    parser = expat.ParserCreate()
    parser.StartElementHandler = opened
    with archive.open(path) as stream:
        parser.ParseFile(stream)


def _find_hidden(scan: Scan, piece: bytes) -> None:
    for tag in filter(_HIDING.search, _ROW_OR_COLUMN.findall(piece)):
        place = {name: int(number) for name, number in _PLACE.findall(tag)}
        if b"r" in place:
            scan.hidden_rows.add(place[b"r"])
        elif b"min" in place and len(scan.hidden_columns) < limits.MAX_COLUMNS:
            scan.hide_columns(place[b"min"] - 1, place.get(b"max", place[b"min"]) - 1)


def _find_unreadable(scan: Scan, piece: bytes, zero_is_unknown: bool) -> None:
    for attributes, content in _CELL.findall(piece):
        cause = _why_unreadable(attributes, content, zero_is_unknown)
        if cause and (at := _REFERENCE.search(attributes)):
            column = column_index_from_string(at[1].decode()) - 1
            named = f"Cell {at[1].decode()}{int(at[2])} {cause}"
            scan.unreadable[int(at[2])][column] = Unreadable(named, "#")


def _why_unreadable(attributes: bytes, content: bytes, zero_is_unknown: bool) -> str:
    if b't="e"' in attributes:
        return SHOWS_ERROR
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
