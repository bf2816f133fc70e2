"""A file's rows under its headings, with every fault gathered by row and column."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from calculations import Fault, InputError
from calculations.engine.errors import quoted, shortened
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
from filings.exchange.archives import looks_like_workbook
from filings.exchange.csv_writing import GUARD, unguarded
from filings.exchange.tables.delimited import delimited_sheets
from filings.exchange.tables.habits import Habits
from filings.exchange.tables.headers import (
    Header,
    Headings,
    MissingColumns,
    find_header,
    heading_key,
)
from filings.exchange.tables.sheet import Unreadable, is_filled, row_list
from filings.exchange.tables.totals import TOTAL
from filings.exchange.tables.worksheets import worksheets

MAX_FAULTS = 1000

# Is told, now and then, what percentage of the rows has been read.
Progress = Callable[[int], None]
_ROWS_A_REPORT = 5000

_RULE = re.compile(r"[\s\-=_*+|:]*[-=_]{3}[\s\-=_*+|:]*|```\w*")
_UNIT = re.compile(
    r"[(\[]?(\$|%|-|usd|us\$|dollars|\$ ?000'?s?|date|text|number|yyyy-mm-dd)[)\]]?", re.I
)
_SCALED = re.compile(r"in (thousands|millions)|\$ ?000|000'?s\b|000 omitted", re.IGNORECASE)
_EXPONENT = re.compile(r"\d(\.\d+)?[eE][+-]\d{1,2}")
_SPLIT_AMOUNT = re.compile(r"[-($]*\d{1,3},\d{3}(\.\d+)?\)?")
_WHOLE = re.compile(r"(\d+)[.,]0+")


def read_table(
    data: bytes,
    headings: Headings,
    required: Sequence[str] = (),
    *,
    name: str = "",
    chosen: Mapping[str, str] | None = None,
    progress: Progress | None = None,
) -> Table:
    """Raises InputError, or its subclass MissingColumns.

    `name` is the file's. `chosen` gives someone's own choice of heading for a column, or "" for
    none; a choice that the file does not have is passed over.
    """
    limits.check_size(len(data))
    sheets = worksheets(data) if looks_like_workbook(data, name) else delimited_sheets(data)
    headers = [find_header(sheet, headings, chosen or {}) for sheet in sheets]
    if not any(header.headings for header in headers):
        raise limits.refusal("The file holds no rows.", "empty")
    best = max(headers, key=lambda h: (len(h.columns), sum(map(bool, h.headings))))
    if best.sheet.delimiter and best.sheet.length > limits.MAX_DATA_ROWS:
        for count, _ in enumerate(best.sheet.rows(), start=1):
            limits.check_row_count(count)
    missing = [column for column in required if column not in best.columns]
    if missing or not best.columns:
        raise MissingColumns(best, missing or list(headings))
    if best.repeated:
        message = f"Two columns are headed {quoted(best.repeated[0])}. Remove or rename one."
        raise InputError.at(f"row {best.row}", message, "repeated")
    return Table(best, _other_sheets(best, headers, headings, required), progress)


def _other_sheets(
    best: Header, headers: list[Header], columns: Headings, required: Sequence[str]
) -> list[str]:
    """Refuses a second sheet that looks like more of the same rows, and notes any other."""
    others = [h for h in headers if h is not best and h.sheet.name and h.headings]
    first = next(column for column in columns if column in best.columns)
    for other in others:
        shared = other.columns.keys() & best.columns.keys()
        # A summary has some of the same columns, but not the one that tells rows apart.
        if shared >= {*required, first} and len(shared) >= min(3, len(best.columns)):
            named = f"{quoted(best.sheet.name)} and {quoted(other.sheet.name)}"
            message = f"Sheets {named} both hold rows. Put them on one, and remove the other."
            raise limits.refusal(message, "several_sheets")
    if not others:
        return []
    unread = ", ".join(quoted(other.sheet.name) for other in others[:8]) + "…" * (len(others) > 8)
    return [
        f"Read the sheet {quoted(best.sheet.name)}, and not {unread}. "
        "Move any rows that belong in the import to the sheet that is read."
    ]


class Table:
    def __init__(self, header: Header, notes: list[str], progress: Progress | None) -> None:
        self._progress = progress
        self._header = header
        self._sheet = header.sheet
        self._notes = [*header.sheet.notes, *notes]
        self._units: set[str] = set()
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
            cells += [""] * (width - len(cells))
            row = Row(self, number, cells, after_gap or number > previous + 1)
            previous, after_gap = number, False
            if str(cells[first]).strip().lower() == first_heading and self._repeats_header(cells):
                skip = "repeated headings"
            else:
                skip = "" if wanted and wanted(row) else row.kind_of_filler()
            if skip:
                self.skip(row, skip)
                self._units.update(map(str, cells) if skip == "rules and units" else ())
                after_gap = row.after_gap
            elif len(cells) > width and self._spills(cells):
                cause = "Put quotation marks around a value that holds the separator."
                row.fault(None, f"This row has more cells than there are headings. {cause}")
            else:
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
        notes = [*self._notes, *self.habits.notes]
        if scaled := _SCALED.search(" ".join([*self._header.titles, *self.headings, *self._units])):
            notes.append(f"The file says {quoted(scaled[0])}, but amounts are read as dollars.")
        return notes + [f"Skipped {what}: {row_list(at)}." for what, at in self._skipped.items()]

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
        return "" if index is None else _as_text(self.cells[index]).strip()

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
        if type.numeric:
            raw = self.table.habits.number(column, raw, type)
        elif isinstance(type, Date):
            raw = self.table.habits.date(column, raw)
        elif isinstance(type, Identifier | Choice | YesNo):
            raw = _as_text(raw).strip()
            raw = whole[1] if (whole := _WHOLE.fullmatch(raw)) else raw
            if isinstance(type, YesNo):
                raw = {"1": "yes", "0": "no"}.get(raw, raw)
        elif isinstance(type, Text):
            raw = _as_text(raw)
        if isinstance(raw, str) and not self.table.is_workbook:
            raw = unguarded(raw)
        return type.parse(raw)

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
        if all(_RULE.fullmatch(text) or _UNIT.fullmatch(text) for text in texts):
            return "rules and units"
        is_lone = len(filled) == 1 and len(self.table.columns) > 1 and is_filled(self.cells[0])
        is_words = " " in texts[0] or texts[0].endswith(":") or self.after_gap
        is_banner = len(filled) == 1 and isinstance(filled[0], Unreadable) and filled[0].is_banner
        if texts[0].startswith("# ") or is_banner or (is_lone and is_words and texts[0] != "#"):
            return "notes"
        return ""


def _as_text(raw: Any) -> str:
    if isinstance(raw, float):
        return f"{Decimal(repr(raw)).normalize():f}"
    return raw.isoformat() if isinstance(raw, date) else str(raw)
