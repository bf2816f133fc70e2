"""A result that was calculated earlier, read back a page at a time."""

from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from functools import cache

from calculations.engine.arithmetic import BLANK
from calculations.engine.cells import Cell, Location
from calculations.engine.closures import Memory
from calculations.engine.compiled import Rulebook
from calculations.engine.expressions import Expr, references
from calculations.engine.result import Result
from calculations.engine.values import JsonValue, Value

PageReader = Callable[[str], Mapping[str, JsonValue]]


def restored(cell: Cell, stored: JsonValue) -> Value:
    """As a program's memory holds it. A number that is not money was cut to 28 digits."""
    if stored is not None and cell.type.numeric:
        return Decimal(stored)
    value = cell.type.parse(stored)
    return BLANK if value is None else value


class Recorded:
    """No cell is calculated again, so a frozen result stays what it was."""

    def __init__(self, rulebook: Rulebook, page: PageReader, overridden: Collection[str]) -> None:
        self.rulebook = rulebook
        self.overridden = overridden
        self.page = cache(page)
        tables = rulebook.program.table_slots.values()
        self._memory: Memory = [BLANK] * (len(rulebook.cells) + len(tables))
        for slot in tables:
            self._memory[slot] = {}
        self._result = Result(rulebook, self._memory, {})
        self._restored: set[str] = set()
        self._rows: dict[str, list[int]] = {}

    def value(self, location: Location) -> JsonValue:
        return self.page(location.cell.line.page.code).get(location.address)

    def held(self, location: Location) -> Value:
        return restored(location.cell, self.value(location))

    def rows(self, code: str) -> list[int]:
        if code not in self._rows:
            numbers = self.rulebook.pages[code].row_numbers
            lines = filter(str.isdigit, {address.split(":")[1] for address in self.page(code)})
            self._rows[code] = sorted(number for number in map(int, lines) if number in numbers)
        return self._rows[code]

    def evaluate(self, formula: Expr, within: Location) -> Value | None:
        """Any part of the formula of the cell at `within`, on the recorded figures."""
        for key in (within.cell.key, *references(formula)):
            if key not in self._restored:
                self._restore(key)
        return self._result.evaluate(formula, within)

    def _restore(self, key: str) -> None:
        self._restored.add(key)
        cell = self.rulebook.cells[key]
        page = cell.line.page
        if not cell.in_rows:
            self._hold(self._memory, Location(cell))
            return
        table = self._memory[self.rulebook.program.table_slots[page.code]]
        for number in self.rows(page.code):
            row = table.setdefault(number, [BLANK] * len(cell.line.cells))
            self._hold(row, Location(cell, number))

    def _hold(self, holder: Memory, location: Location) -> None:
        holder[location.cell.slot] = self.held(location)
