"""A file's rows under its headings, with every fault gathered by row and column."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

from calculations import Fault, InputError
from calculations.engine.arithmetic import EXACT
from calculations.engine.errors import quoted, shortened
from calculations.engine.reading import is_blank_mark, read_number
from calculations.engine.values import (
    TEXT,
    TEXT_LIMIT,
    UNROUNDED,
    Choice,
    Date,
    Identifier,
    Text,
    Value,
    ValueType,
    YesNo,
)
from filings.exchange import limits
from filings.exchange.csv_writing import GUARD, unguarded
from filings.exchange.tables.habits import AMOUNTS, Habits
from filings.exchange.tables.headers import heading_key
from filings.exchange.tables.lost_digits import has_lost_digits, lost_digits_note
from filings.exchange.tables.sheet import Unreadable, as_text, is_filled, row_list
from filings.exchange.tables.splits import Splits
from filings.exchange.tables.survey import Survey, is_rule_or_units
from filings.exchange.tables.totals import TOTAL
from filings.exchange.tables.unit_words import POWERS, foreign_currency
from filings.exchange.tables.units import Units

MAX_FAULTS = 1000

# Is told, now and then, what percentage of the rows has been read.
Progress = Callable[[int], None]
_ROWS_A_REPORT = 5000

_EXPONENT = re.compile(r"\d(\.\d+)?[eE][+-]\d{1,2}")
_SPLIT_AMOUNT = re.compile(r"[-($]*\d{1,3},\d{3}(\.\d+)?\)?")
_PLAIN = re.compile(r"[0-9\s.,$%()+-]*")
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # full-width digits and signs
_WHOLE = re.compile(r"(\d+)[.,]0+")


class Table:
    def __init__(
        self,
        survey: Survey,
        splits: Splits,
        units: Units,
        notes: list[str],
        progress: Progress | None = None,
        in_thousands: Callable[[Row], bool] | None = None,
    ) -> None:
        header = survey.header
        self._survey, self._splits, self._units = survey, splits, units
        self._in_thousands = in_thousands
        self._progress = progress
        self._header = header
        self._sheet = header.sheet
        self._notes = notes
        self._hidden_rows: list[int] = []
        self._kept_in_thousands: set[int] = set()
        self._lost_digits: dict[str, dict[int, str]] = {}  # by column and row, what is left
        self._skipped: dict[str, list[int]] = {}
        self.columns = header.columns  # the index of each column found
        self.headings = header.headings
        self.is_workbook = not header.sheet.delimiter
        self.habits = Habits(header)
        self.faults: list[Fault] = []

    def rows(self, wanted: Callable[[Row], bool] | None = None) -> Iterator[Row]:
        """The rows of data. One that looks like a total or a note is kept only if `wanted`."""
        width = len(self.headings)
        first = min(self.columns.values())
        first_heading = self.headings[first].lower()
        previous, after_gap = self._header.row, False
        for number, cells in self._header.body():
            if self._progress and number % _ROWS_A_REPORT == 0:
                self._progress(min(99, 100 * number // max(1, self._sheet.length)))
            if number in self._splits.left_out:
                previous = number
                continue
            cells += [""] * (width - len(cells))
            row = Row(self, number, cells, after_gap or number > previous + 1)
            previous, after_gap = number, False
            if str(cells[first]).strip().lower() == first_heading and self._repeats_header(cells):
                skip = "repeated headings"
            else:
                skip = "" if wanted and wanted(row) else row.kind_of_filler()
            unplaced = self._splits.unplaced(cells) if self._splits.needed else None
            if self._splits.left_out and not skip and self._splits.is_anothers(cells):
                skip = "others that belong with the rows left out"
            elif unplaced is not None and not skip and not self._survey.is_data(cells):
                skip = "totals and notes"  # they may cover the rows left out
            if skip:
                self.skip(row, skip)
                after_gap = row.after_gap
            elif len(cells) > width and self._spills(cells):
                cause = "Put quotation marks around a value that holds the separator."
                row.fault(None, f"This row has more cells than there are headings. {cause}")
            elif unplaced is not None:
                cause = "Other rows are left out by this column, so give this row its value too."
                self.fault(f"row {number}, column {quoted(self.headings[unplaced])}", cause)
            else:
                if number in self._sheet.hidden_rows:
                    self._hidden_rows.append(number)
                yield row

    def _spills(self, cells: list[Any]) -> bool:
        """A long row is harmless if its extra cells are blank and no amount looks split."""
        pairs = (f"{cells[index]},{cells[index + 1]}" for index in self.columns.values())
        is_split = self._sheet.delimiter == "," and any(map(_SPLIT_AMOUNT.fullmatch, pairs))
        return is_split or any(map(is_filled, cells[len(self.headings) :]))

    def _repeats_header(self, cells: list[Any]) -> bool:
        return all(
            heading_key(cells[i]) == heading_key(self.headings[i]) for i in self.columns.values()
        )

    def skip(self, row: Row, what: str) -> None:
        self._skipped.setdefault(what, []).append(row.number)

    @property
    def notes(self) -> list[str]:
        """What a reader of the result should know. Complete once the rows have been read."""
        notes = [*self._sheet.notes, *self._notes, *self._splits.notes, *self._units.notes]
        if self._kept_in_thousands:
            rows = row_list(sorted(self._kept_in_thousands))
            notes.append(f"The figures in {rows} stay in thousands, as the statement prints them.")
        for column, left in self._lost_digits.items():
            where = f"{row_list(list(left))}, column {quoted(self.heading_of(column))}"
            notes.append(lost_digits_note(where, next(iter(left.values()))))
        notes += [*self._hidden_notes(), *self.habits.notes]
        return notes + [f"Skipped {what}: {row_list(at)}." for what, at in self._skipped.items()]

    def _hidden_notes(self) -> Iterator[str]:
        skipped = {number for numbers in self._skipped.values() for number in numbers}
        if rows := [number for number in self._hidden_rows if number not in skipped]:
            yield (
                f"Hidden or filtered rows are read like any other: {row_list(rows)}. "
                "Delete any that should not count."
            )
        hidden = [c for c, index in self.columns.items() if index in self._sheet.hidden_columns]
        if hidden:
            named = ", ".join(quoted(self.heading_of(column)) for column in hidden)
            yield f"Hidden columns are read like any other: {named}."

    def in_dollars(self, row: Row, column: str, amount: Any) -> Any:
        """An amount in the US spelling, scaled by its column's unit."""
        power = self._units.power(column, row.number, self._are_as_printed)
        if power and self._in_thousands and self._in_thousands(row):
            self._kept_in_thousands.add(row.number)
            power -= POWERS["thousands"]
        if not power or (isinstance(amount, str) and is_blank_mark(amount)):
            return amount
        # A spreadsheet keeps 15 digits; any beyond them are binary noise.
        number = read_number(f"{amount:.15g}" if isinstance(amount, float) else amount)
        return EXACT.multiply(number, 10**power)

    def _are_as_printed(self, numbers: set[int]) -> bool:
        blanks = [""] * len(self.headings)
        rows = (Row(self, n, c + blanks, False) for n, c in self._header.body() if n in numbers)
        return self._in_thousands is not None and all(map(self._in_thousands, rows))

    def note_lost_digits(self, row: Row, column: str, left: str) -> None:
        self._lost_digits.setdefault(column, {})[row.number] = left

    def fault(self, place: str, message: str, code: str = "invalid") -> None:
        self.faults.append(Fault(place, message, code))
        if len(self.faults) >= MAX_FAULTS:
            message = f"Reading stopped at {MAX_FAULTS:,} faults. There may be more."
            raise InputError([*self.faults, Fault(limits.FILE, message, "too_many_faults")])

    def heading_of(self, column: str) -> str:
        return shortened(" ".join(self.headings[self.columns[column]].split()))

    def raise_faults(self) -> None:
        if self.faults:
            raise InputError(self.faults)


class Row:
    """Reading a cell never raises: a fault goes to the table, and the cell reads as blank."""

    __slots__ = ("after_gap", "cells", "failed", "number", "table")

    def __init__(self, table: Table, number: int, cells: list[Any], after_gap: bool) -> None:
        self.table = table
        self.number = number
        self.cells = cells
        self.after_gap = after_gap  # only blank rows, totals and notes since a blank row
        self.failed = False

    def place(self, column: str | None = None) -> str:
        if column is None or column not in self.table.columns:
            return f"row {self.number}"
        return f'row {self.number}, column "{self.table.heading_of(column)}"'

    def fault(self, column: str | None, message: str, code: str = "invalid") -> None:
        self.failed = True
        self.table.fault(self.place(column), message, code)

    def peek(self, column: str) -> str:
        """A cell as text, for deciding what a row is. It records no fault."""
        index = self.table.columns.get(column)
        return "" if index is None else as_text(self.cells[index]).strip()

    def text(self, column: str) -> str:
        """Trimmed, and "" if blank. A number gives its digits: 2.1 is "2.1", and 7.0 is "7"."""
        index = self.table.columns.get(column)
        if index is None:
            return ""
        raw = self.cells[index]
        if isinstance(raw, str) and len(raw) <= TEXT_LIMIT and not raw.startswith(GUARD):
            return raw.strip()  # the usual case, in a file that may have a million of them
        return str(self.value(column, TEXT) or "").strip()

    def label(self, column: str) -> str:
        """A line or column number, undoing what a spreadsheet does to one: 7.0 and 2,1."""
        text = unicodedata.normalize("NFKC", self.text(column))
        if _EXPONENT.fullmatch(text):
            text = f"{Decimal(text).normalize():f}"
        return whole[1] if (whole := _WHOLE.fullmatch(text)) else text.replace(",", ".")

    def value(self, column: str, type: ValueType) -> Value | None:
        try:
            return self.parse(column, type)
        except InputError:
            raise
        except ValueError as error:
            self.fault(column, str(error))
            return None

    def parse(self, column: str, type: ValueType) -> Value | None:
        """As `value`, but raises ValueError with the cause."""
        index = self.table.columns.get(column)
        raw = "" if index is None else self.cells[index]
        if isinstance(raw, Unreadable):
            raise ValueError(raw.cause)
        if raw == "":
            return None
        if has_lost_digits(raw, type):
            self.table.note_lost_digits(self, column, str(raw).strip())
        if type.numeric:
            raw = self._number(column, raw, type)
        elif isinstance(type, Date):
            raw = self.table.habits.date(column, raw)
        elif isinstance(type, Identifier | Choice | YesNo):
            raw = as_text(raw).strip()
            raw = whole[1] if (whole := _WHOLE.fullmatch(raw)) else raw
            if isinstance(type, YesNo):
                raw = {"1": "yes", "0": "no"}.get(raw, raw)
        elif isinstance(type, Text):
            raw = as_text(raw)
        if isinstance(raw, str) and not self.table.is_workbook:
            raw = unguarded(raw)
        return type.parse(raw)

    def _number(self, column: str, raw: Any, type: ValueType) -> Any:
        is_odd = isinstance(raw, str) and not _PLAIN.fullmatch(raw)
        if is_odd and (currency := foreign_currency(raw, is_heading=True)):
            raise ValueError(f"{quoted(raw)} is in {currency}. Convert it to U.S. dollars.")
        raw = self.table.habits.number(column, raw.translate(_NARROW) if is_odd else raw, type)
        return self.table.in_dollars(self, column, raw) if type in AMOUNTS else raw

    def peek_amount(self, column: str) -> Decimal | None:
        """As `peek`, for an amount. What cannot be read is None."""
        try:
            amount = self.parse(column, UNROUNDED)
        except InputError:
            raise
        except ValueError:
            return None
        return None if amount is None else Decimal(amount)

    @property
    def first_text(self) -> str:
        """Where a total has its label, whatever the column."""
        return str(next(filter(is_filled, self.cells), "")).strip()[:300]

    def kind_of_filler(self) -> str:
        """What this row is, if it looks like something other than data."""
        filled = [cell for cell in self.cells if is_filled(cell)]
        texts = [str(cell).strip()[:300] for cell in filled]
        if TOTAL.fullmatch(texts[0]) or (
            texts[0].endswith("99999") and len(texts) > 1 and TOTAL.fullmatch(texts[1])
        ):
            return "totals"
        if is_rule_or_units(filled):
            return "rules and units"
        is_lone = len(filled) == 1 and len(self.table.columns) > 1 and is_filled(self.cells[0])
        is_words = " " in texts[0] or texts[0].endswith(":") or self.after_gap
        is_banner = len(filled) == 1 and isinstance(filled[0], Unreadable) and filled[0].is_banner
        if texts[0].startswith("# ") or is_banner or (is_lone and is_words and texts[0] != "#"):
            return "notes"
        return ""
