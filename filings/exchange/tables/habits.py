"""How each column of one file writes its numbers and dates. It is looked up once, if needed."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from typing import Any

from calculations.engine.arithmetic import EXACT
from calculations.engine.errors import quoted
from calculations.engine.reading import is_blank_mark, read_number
from calculations.engine.values import MONEY, UNROUNDED, Percent, ValueType
from filings.exchange.tables import conventions
from filings.exchange.tables.headers import Header

AMOUNTS = (MONEY, UNROUNDED)


class Habits:
    def __init__(self, header: Header) -> None:
        self._header = header
        self._delimiter = header.sheet.delimiter
        self._marks: dict[str, set[str]] = {}
        self._orders: dict[str, set[str]] = {}
        self._in_percent: dict[str, bool] = {}

    @property
    def notes(self) -> list[str]:
        notes = []
        if self._delimiter != ";" and {","} in self._marks.values():
            notes.append("Amounts were read with decimal commas, as some of them must be.")
        if day_first := [self._heading(c) for c, o in self._orders.items() if o == {"day"}]:
            notes.append(f"Dates under {' and '.join(day_first)} were read with the day first.")
        return notes + [
            f"Figures under {self._heading(column)} were read as percentages: 4.5 is 4.5%."
            for column, in_percent in self._in_percent.items()
            if in_percent
        ]

    def number(self, column: str, raw: Any, type: ValueType) -> Any:
        """The cell in the US spelling. Raises ValueError if it could be either of two numbers."""
        if isinstance(raw, str):
            raw = self._with_decimal_point(column, raw, type)
        if isinstance(type, Percent) and "%" in self._heading(column) and "%" not in str(raw):
            return self._fraction(column, raw, type)
        return raw

    def date(self, column: str, raw: object) -> object:
        if column not in self._orders:
            own = conventions.date_orders(self._texts(self._header.columns[column]))
            every = self._texts(*self._header.columns.values())
            self._orders[column] = own or conventions.date_orders(every)
        return conventions.as_date(raw, self._orders[column])

    def _heading(self, column: str) -> str:
        return quoted(" ".join(self._header.headings[self._header.columns[column]].split()))

    def _cells(self, *indexes: int) -> Iterator[Any]:
        for _, cells in self._header.body():
            yield from (cells[index] for index in indexes if index < len(cells))

    def _texts(self, *indexes: int) -> Iterator[str]:
        return (cell for cell in self._cells(*indexes) if isinstance(cell, str))

    def _with_decimal_point(self, column: str, text: str, type: ValueType) -> str:
        if self._delimiter in ("", ",") or not ("," in text or "." in text):
            return text
        if column not in self._marks:
            columns = self._header.columns
            marks = conventions.decimal_marks(self._texts(columns[column]))
            # Line numbers such as 2.1 say nothing of how amounts are written.
            labels = {columns.get("line"), columns.get("column")}
            others = (index for index in range(len(self._header.headings)) if index not in labels)
            self._marks[column] = marks or conventions.decimal_marks(self._texts(*others))
        marks = self._marks[column]
        # Between tabs, 1,234 and a factor of 1.234 are as in the US. $125.000 is not.
        if not marks and self._delimiter != ";" and not (type in AMOUNTS and "." in text):
            marks = {"."}
        return conventions.with_decimal_point(text, marks)

    def _fraction(self, column: str, raw: Any, type: ValueType) -> Any:
        """Under a heading with a percent sign, 4.5 is 4.5%. But 0.75 could be 75%."""
        if is_blank_mark(str(raw)):
            return raw
        number = read_number(raw)
        if column not in self._in_percent:
            self._in_percent[column] = any(n > 1 for n in self._numbers(column, type))
        if self._in_percent[column]:
            return EXACT.scaleb(number, -2)
        # A spreadsheet stores what it shows as 75% as 0.75.
        if number and isinstance(raw, str):
            raise ValueError(
                f"{quoted(raw)} could be {number:f}% or {EXACT.scaleb(number, 2):f}%. "
                "Write it with its percent sign."
            )
        return raw

    def _numbers(self, column: str, type: ValueType) -> Iterator[Decimal]:
        for cell in self._cells(self._header.columns[column]):
            with suppress(ValueError):
                is_text = isinstance(cell, str)
                yield read_number(self._with_decimal_point(column, cell, type) if is_text else cell)
