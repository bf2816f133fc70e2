"""A sheet's cells, gathered within the limits, and what its merged ranges do to them."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from openpyxl.utils import get_column_letter

from filings.exchange import limits
from filings.exchange.tables.sheet import NumberedCells, Sheet, Unreadable, is_filled

# Its first and its last cell, each as the indexes of a row and a column.
Merge = tuple[tuple[int, int], tuple[int, int]]

_WORD = re.compile(r"[^\W\d]{2}")


def with_merges(rows: Iterable[NumberedCells], merges: Iterable[Merge]) -> Iterator[NumberedCells]:
    """The rows that hold anything, with each cell of a filled, merged range made unreadable."""
    waiting = sorted(merges, reverse=True)
    # Each merge in force: its last row, its columns, its name, and whether it is a banner.
    merged: list[tuple[int, range, str, bool]] = []
    for number, cells in rows:
        while waiting and waiting[-1][0][0] < number:
            (top, left), (bottom, right) = waiting.pop()
            is_here = top == number - 1 and left < len(cells)
            if is_here and is_filled(cells[left]) and (top, left) != (bottom, right):
                corners = (get_column_letter(left + 1), top + 1, get_column_letter(right + 1))
                name = "{}{}:{}".format(*corners) + str(bottom + 1)
                is_banner = top == bottom and bool(_WORD.search(str(cells[left])))
                merged.append((bottom, range(left, min(right + 1, len(cells))), name, is_banner))
        merged = [merge for merge in merged if merge[0] >= number - 1]
        for _, columns, name, is_banner in merged:
            cause = f"Cells {name} are merged. Unmerge them and give each its own value."
            for column in columns:
                cells[column] = Unreadable(cause, cells[column], is_banner)
        if any(map(is_filled, cells)):
            yield number, cells


class Grid:
    """For a format that is read cell by cell. Rows go by number, and columns by index."""

    def __init__(self, name: str = "") -> None:
        self.name = name
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self._rows: dict[int, list[Any]] = {}
        self._merges: list[Merge] = []
        self._width = 0

    def put(self, row: int, column: int, value: Any) -> None:
        if not is_filled(value):
            return
        check_column(column)
        if row not in self._rows or column >= self._width:
            self._rows.setdefault(row, [])
            self._width = max(self._width, column + 1)
            limits.check_row_count(len(self._rows))
            limits.check_cell_count(len(self._rows) * self._width)
        cells = self._rows[row]
        cells += [""] * (column + 1 - len(cells))
        cells[column] = value

    def merge(self, row: int, column: int, rows: int, columns: int) -> None:
        if min(rows, columns) > 0 and rows * columns > 1:
            check_column(column + columns - 1)
            self._merges.append(((row - 1, column), (row + rows - 2, column + columns - 1)))

    def hide_columns(self, first: int, count: int) -> None:
        self.hidden_columns.update(range(first, min(first + count, limits.MAX_COLUMNS)))

    def sheet(self, has_scaling_format: bool = False) -> Sheet:
        return Sheet(
            self._laid_out,
            self.name,
            length=max(self._rows, default=0),
            hidden_rows=self.hidden_rows,
            hidden_columns=self.hidden_columns,
            has_scaling_format=has_scaling_format,
        )

    def _laid_out(self) -> Iterator[NumberedCells]:
        rows = ((n, self._rows[n]) for n in sorted(self._rows))
        padded = ((n, cells + [""] * (self._width - len(cells))) for n, cells in rows)
        return with_merges(padded, self._merges)


def check_column(index: int) -> None:
    if not 0 <= index < limits.MAX_COLUMNS:
        raise limits.too_large(f"it has more than {limits.MAX_COLUMNS:,} columns")
