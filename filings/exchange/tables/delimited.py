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
_MOST_LINES = 1_100_000  # a sheet saved with all of its blank rows


def delimited_sheets(data: bytes) -> list[Sheet]:
    """The file read with each delimiter that it may have. Its header tells which is right."""
    encoding, notes = find_encoding(data)
    start = _open(data, encoding).read(_LONGEST_LINE)
    if declared := _DECLARED.fullmatch(re.split("[\r\n]", start, maxsplit=1)[0]):
        delimiters = [mark for mark in _DELIMITERS if mark == declared[1]]
    else:
        delimiters = sorted(filter(start.__contains__, _DELIMITERS), key=start.count, reverse=True)
    length = max(data.count(b"\n"), data.count(b"\r"))
    return [
        Sheet(partial(_rows, data, encoding, delimiter), "", delimiter, length, notes)
        for delimiter in delimiters or ","
    ]


def _open(data: bytes, encoding: str) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(data), encoding, newline="")


def _rows(data: bytes, encoding: str, delimiter: str) -> Iterator[NumberedCells]:
    record: list[str] = []  # the lines of the row being read

    def lines() -> Iterator[str]:
        for line in iter(partial(_open(data, encoding).readline, _LONGEST_LINE), ""):
            if len(line) == _LONGEST_LINE:
                raise limits.too_large(f"a line has {_LONGEST_LINE:,} characters or more")
            record.append(line)
            yield line

    number = 0
    try:
        for cells in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True):
            if len(record) > 1:
                # A stray quotation mark would swallow the rows that follow it.
                next(csv.reader(record, delimiter=delimiter, skipinitialspace=True, strict=True))
            record.clear()
            number += 1
            if number > _MOST_LINES:
                raise limits.too_large(f"it has more than {_MOST_LINES:,} lines")
            if "".join(cells).strip():
                yield number, cells
    except csv.Error as error:
        message = "A quotation mark opens here and is not closed."
        raise InputError.at(f"row {number + 1}", message, "unreadable") from error
