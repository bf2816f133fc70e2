"""Reads text that is split by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial

from calculations import InputError
from filings.exchange import limits
from filings.exchange.tables.encodings import find_encoding
from filings.exchange.tables.sheet import NumberedCells, Sheet

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_LONGEST_LINE = 100_000
_MOST_NOTES = 10
_MOST_LINES = 1_100_000  # a sheet saved with all of its blank rows


def delimited_sheets(data: bytes, parts_rows: bool = False) -> list[Sheet]:
    """The file read with each delimiter that it may have. Its header tells which is right."""
    encoding, notes = find_encoding(data)
    start = _open(data, encoding).read(_LONGEST_LINE)
    if declared := _DECLARED.fullmatch(re.split("[\r\n]", start, maxsplit=1)[0]):
        delimiters = [mark for mark in _DELIMITERS if mark == declared[1]]
    else:
        delimiters = sorted(filter(start.__contains__, _DELIMITERS), key=start.count, reverse=True)
    length = max(data.count(b"\n"), data.count(b"\r"))
    sheets = []
    for delimiter in delimiters or ",":
        strays = _Strays(delimiter, parts_rows, list(notes))
        rows = partial(_rows, data, encoding, delimiter, strays)
        sheets.append(Sheet(rows, "", delimiter, length, strays.notes))
    return sheets


class _Strays:
    """Two stray quotation marks make one well-formed cell of all the rows between them."""

    def __init__(self, delimiter: str, parts_rows: bool, notes: list[str]) -> None:
        self.notes = notes
        self._delimiter, self._parts_rows = delimiter, parts_rows
        self._noted: set[int] = set()
        mark = re.escape(delimiter)
        self._cell = re.compile(rf'{mark}(?: *"((?:[^"]|"")*+)"(?={mark}|$)|([^{mark}]*))')

    def rows(self, number: int, record: list[str], cells: list[str], width: int) -> list[list[str]]:
        """The rows meant by a record of several lines, where the rows above have `width` cells."""
        marks = max(min(width, len(cells)) - 1, 1)
        if not width or sum(line.count(self._delimiter) >= marks for line in record) < 2:
            return [cells]
        rows = [self._split(line.rstrip("\r\n")) for line in record]
        if self._parts_rows and all(len(row) == width or row == [""] for row in rows):
            lines = f"rows {number} to {number + len(rows) - 1}"
            self._note(number, f"Stray quotation marks enclose {lines}. Each is read as a row.")
            return rows
        self._note(
            number,
            f"A cell in row {number} runs over {len(record):,} lines, which look like whole rows "
            "and are read as its text. If they are rows, remove the stray quotation marks.",
        )
        return [cells]

    def _split(self, line: str) -> list[str]:
        found = self._cell.findall(f"{self._delimiter}{line}")
        return [quoted.replace('""', '"') or bare for quoted, bare in found]

    def _note(self, number: int, note: str) -> None:
        if number not in self._noted and len(self._noted) < _MOST_NOTES:
            self._noted.add(number)
            self.notes.append(note)


def _open(data: bytes, encoding: str) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(data), encoding, newline="")


def _rows(data: bytes, encoding: str, delimiter: str, strays: _Strays) -> Iterator[NumberedCells]:
    record: list[str] = []  # the lines of the row being read

    def lines() -> Iterator[str]:
        for line in iter(partial(_open(data, encoding).readline, _LONGEST_LINE), ""):
            if len(line) == _LONGEST_LINE:
                raise limits.too_large(f"a line has {_LONGEST_LINE:,} characters or more")
            record.append(line)
            yield line

    number = width = 0
    try:
        for cells in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True):
            rows = [cells]
            if len(record) > 1:
                # A stray quotation mark would swallow the rows that follow it.
                next(csv.reader(record, delimiter=delimiter, skipinitialspace=True, strict=True))
                rows = strays.rows(number + 1, record, cells, width)
            record.clear()
            for cells in rows:
                number += 1
                if "".join(cells).strip():
                    width = max(width, len(cells))
                    yield number, cells
            if number > _MOST_LINES:
                raise limits.too_large(f"it has more than {_MOST_LINES:,} lines")
    except csv.Error as error:
        message = "A quotation mark opens here and is not closed."
        raise InputError.at(f"row {number + 1}", message, "unreadable") from error
