"""Finds a page's cells on a saved sheet by their printed numbers, wherever they now stand."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field

from calculations.engine.address import label_spelling, row_label
from calculations.engine.cells import Location
from calculations.engine.errors import Fault, quoted
from calculations.engine.pages import Line, Page
from filings.exchange.workbook.layout import LINE_HEADING
from filings.exchange.workbook.saved_sheets import EMPTY, SavedCell, SavedRow, SavedSheet

RESTORE = "Put it back, or export the workbook again."


@dataclass
class Remarks:
    """A fault refuses the workbook; a note only warns."""

    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def refuse(self, place: str, message: str, code: str = "invalid") -> None:
        self.faults.append(Fault(place, message, code))


def _label(cell: SavedCell) -> str:
    # A spreadsheet reads (2.1), typed again, as the number -2.1.
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        return str(abs(cell.value)).removesuffix(".0")
    return label_spelling(cell.text)


class SavedPage:
    def __init__(self, page: Page, sheet: SavedSheet, remarks: Remarks) -> None:
        self.page = page
        self.sheet = sheet
        self._remarks = remarks
        self._columns: dict[int, str] = {}
        self._lines: dict[int, tuple[Line, int | None]] = {}
        corner = sheet.find(LINE_HEADING)
        if corner is None:
            remarks.refuse(page.code, f"The sheet has lost its row of column numbers. {RESTORE}")
        elif self._find_columns(corner[0]):
            self._find_lines(*corner)
            self._check_merges()

    def location(self, row: int, column: int) -> Location | None:
        line, number = self._lines.get(row, (None, None))
        cell = line.cells.get(self._columns.get(column, "")) if line else None
        return Location(cell, number) if cell else None

    def list_column(self, column: int) -> Location | None:
        cell = self.page.rows.cells.get(self._columns.get(column, "")) if self.page.rows else None
        return Location(cell) if cell else None

    def cells(self) -> Iterator[tuple[Location, SavedCell, int, int]]:
        """Each cell of the page, with its row and column on the sheet."""
        for row in self._lines:
            for column in self._columns:
                if location := self.location(row, column):
                    yield location, self.sheet.cell(row, column), row, column

    def _find_columns(self, row: int) -> bool:
        labels = {column: _label(cell) for column, cell in self.sheet.rows[row].items()}
        for name, column in self.page.columns.items():
            places = [at for at, label in labels.items() if label == label_spelling(column.label)]
            if len(places) == 1:
                self._columns[places[0]] = name
            else:
                state = "is there twice. Remove one." if places else f"is missing. {RESTORE}"
                self._remarks.refuse(self.page.code, f"Column ({column.label}) {state}")
        return len(self._columns) == len(self.page.columns)

    def _find_lines(self, label_row: int, label_column: int) -> None:
        by_label = {label_spelling(line.number): line for line in self.page.lines}
        found: dict[Line, int] = {}
        listed: dict[int, SavedCell] = {}
        headings = {column.heading.lower() for column in self.page.columns.values()}
        for row, cells in self.sheet.rows.items():
            texts = {cell.text.lower() for at, cell in cells.items() if at in self._columns}
            if row <= label_row or (len(texts) > 1 and texts <= headings):
                continue
            number = cells.get(label_column, EMPTY)
            line = by_label.get(_label(number))
            if line in found:
                message = f"Line ({line.number}) is on rows {found[line]} and {row}. Remove one."
                self._remarks.refuse(self.page.code, message, "repeated")
            elif line:
                found[line] = row
                self._lines[row] = line, None
                self._note_strays(row, cells)
            elif self.page.rows and (not found or self._row_number(number) is not None):
                listed[row] = number
            else:
                self._note_strays(row, cells)
        if missing := [f"({line.number})" for line in self.page.lines if line not in found]:
            lines = f"line{'s' * (len(missing) > 1)} {', '.join(missing)}"
            self._remarks.refuse(self.page.code, f"The sheet has lost {lines}. {RESTORE}")
        elif self.page.rows:
            self._number_rows(self.page.rows, listed)

    def _row_number(self, cell: SavedCell) -> int | None:
        label = _label(cell)
        is_number = label.isascii() and label.isdigit() and len(label) < 12
        return int(label) if is_number and int(label) in self.page.row_numbers else None

    def _number_rows(self, line: Line, listed: dict[int, SavedCell]) -> None:
        """A row that was inserted, or copied with its number, takes the next free number."""
        entered = [
            at
            for at, name in self._columns.items()
            if name in line.cells and line.cells[name].is_entered
        ]
        filled = {row for row in listed if any(at in self.sheet.rows[row] for at in entered)}
        taken: set[int] = set()
        unnumbered = []
        for row in sorted(listed, key=lambda row: row not in filled):
            number = self._row_number(listed[row])
            if number is not None and number not in taken:
                taken.add(number)
                self._lines[row] = line, number
            elif row in filled:
                unnumbered.append(row)
            elif number is None:
                self._note_strays(row, self.sheet.rows[row])
        numbers = self.page.row_numbers
        start = max(taken, default=numbers.start)
        free = (n for part in (range(start, numbers.stop), numbers) for n in part if n not in taken)
        for row, number in zip(unnumbered, free, strict=False):
            taken.add(number)
            self._lines[row] = line, number
            self._remarks.notes.append(
                f"{self.page.code}: row {row} of the sheet has no line number of its own, "
                f"and is read as line {row_label(number)}."
            )
        if any(row not in self._lines for row in unnumbered):
            self._remarks.refuse(self.page.code, "The sheet has too many rows.", "too_many_rows")

    def _note_strays(self, row: int, cells: SavedRow) -> None:
        for column, cell in cells.items():
            is_figure = cell.formula or any(letter.isdigit() for letter in cell.text[:2])
            if is_figure and column in self._columns and not self.location(row, column):
                self._remarks.notes.append(
                    f"{self.page.code}: {quoted(cell.formula or cell.text)} "
                    f"({self.sheet.place(row, column)}) is in no cell of the blank, so is not read."
                )

    def _check_merges(self) -> None:
        """A merged range shows one figure over several cells, so which of them is meant?"""
        rows = sorted(self._lines)
        claimed: set[Location] = set()
        for left, top, right, bottom in self.sheet.merges:
            if self.sheet.cell(top, left) == EMPTY:
                continue
            covered = [
                location
                for row in rows[bisect_left(rows, top) : bisect_right(rows, bottom)]
                for column in self._columns
                if left <= column <= right and (location := self.location(row, column))
            ]
            entered = [location for location in covered if location.cell.is_entered]
            if entered and covered != [self.location(top, left)]:
                names = ", ".join(location.address for location in covered[:4])
                self._remarks.refuse(
                    entered[0].address,
                    f"Merged cells ({self.sheet.place(top, left)}) cover {names}"
                    f"{' and more' * (len(covered) > 4)}. Unmerge them and give each its value.",
                    "merged",
                )
            if not claimed.isdisjoint(covered):
                return  # no spreadsheet saves ranges that overlap
            claimed.update(covered)
