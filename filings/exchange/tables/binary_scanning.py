"""What an xlsb's records say that calamine does not. They are numbered as in [MS-XLSB]."""

import io
import struct
from collections.abc import Iterator
from zipfile import ZipFile

from filings.exchange import limits
from filings.exchange.packages import links_of
from filings.exchange.tables.grid import check_column
from filings.exchange.tables.scanning import Scan
from filings.exchange.tables.sheet import error_cell

BOOK = "xl/workbook.bin"

_ROW, _SHARED_USE, _SHARED_TEXT, _FORMAT, _COLUMNS = 0, 7, 19, 44, 60
_DIMENSIONS, _SHEET, _MERGE = 148, 156, 176
_FILLED_CELLS = range(2, 12)
_ERROR_CELLS = (3, 11)
_HIDDEN_ROW, _HIDDEN_COLUMN = 0x10, 0x01


def scans(archive: ZipFile) -> Iterator[tuple[str, Scan]]:
    """Each visible sheet's name and scan."""
    targets = {link.id: link.target for link in links_of(archive, BOOK)}
    shared = _records(archive, "xl/sharedStrings.bin")
    sizes = [len(body) // 2 for kind, body in shared if kind == _SHARED_TEXT]
    for kind, body in _records(archive, BOOK):
        if kind == _SHEET and body[:4] == bytes(4):
            link, end = _text(body, 8)
            if "worksheets/" in targets[link]:
                yield _text(body, end)[0], _scan(archive, targets[link], sizes)


def formats(archive: ZipFile) -> list[str]:
    styles = _records(archive, "xl/styles.bin")
    return [_text(body, 2)[0] for kind, body in styles if kind == _FORMAT]


def _scan(archive: ZipFile, path: str, sizes: list[int]) -> Scan:
    scan, row, text = Scan(), 1, 0
    for kind, body in _records(archive, path):
        if kind in _FILLED_CELLS:
            column = int.from_bytes(body[:4], "little")
            scan.last_row, scan.last_column = (
                max(scan.last_row, row),
                max(scan.last_column, column + 1),
            )
            if kind == _SHARED_USE:
                text += sizes[struct.unpack_from("<I", body, 8)[0]]
            elif kind in _ERROR_CELLS:
                scan.unreadable[row][column] = error_cell(row, column)
        elif kind == _ROW:
            row = int.from_bytes(body[:4], "little") + 1
            if body[11] & _HIDDEN_ROW:
                scan.hidden_rows.add(row)
        elif kind == _COLUMNS and body[16] & _HIDDEN_COLUMN:
            scan.hide_columns(*struct.unpack_from("<II", body))
        elif kind in (_MERGE, _DIMENSIONS):
            top, bottom, left, right = struct.unpack_from("<4I", body)
            check_column(right)
            if top > bottom or left > right:
                raise ValueError("A range ends before it starts.")
            if kind == _MERGE:
                scan.merges.append(((top, left), (bottom, right)))
    limits.check_text_size(text)
    limits.check_cell_count(scan.last_row * scan.last_column)
    return scan


def _records(archive: ZipFile, path: str) -> Iterator[tuple[int, bytes]]:
    if path not in archive.namelist():
        return
    with archive.open(path) as packed:
        stream = io.BufferedReader(packed)  # type: ignore[type-var]
        while stream.peek(1):
            kind, size = _number(stream), _number(stream)
            if len(body := stream.read(size)) < size:
                raise ValueError("A record is cut short.")
            yield kind, body


def _number(stream: io.BufferedIOBase) -> int:
    """Seven bits to a byte, the lowest first."""
    number = 0
    for shift in (0, 7, 14, 21):
        byte = stream.read(1)[0]
        number |= (byte & 0x7F) << shift
        if byte < 0x80:
            break
    return number


def _text(body: bytes, start: int) -> tuple[str, int]:
    """The text, and where it ends."""
    end = start + 4 + 2 * struct.unpack_from("<I", body, start)[0]
    return body[start + 4 : end].decode("utf-16-le"), end
