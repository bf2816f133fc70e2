"""Fills a filing with invented figures by lasting name, so one filler serves every edition."""

import random
from decimal import Decimal
from typing import Any

from calculations.engine.cells import ROW
from calculations.engine.compiled import Rulebook
from calculations.engine.filing import Filing
from calculations.engine.result import Result

THOUSAND = 1_000
MILLION = 1_000_000


class Sampler:
    """A cell that the edition lacks is skipped, and noted in `skipped`."""

    def __init__(self, rulebook: Rulebook, seed: int, size: Decimal = Decimal(1)) -> None:
        self.rulebook = rulebook
        self.year = rulebook.edition.year
        self.random = random.Random(seed)
        self.values: dict[str, Any] = {}
        self.skipped: set[str] = set()
        self._size = size
        self._row_counts: dict[str, int] = {}

    def about(self, typical: int, spread: int = 20) -> int:
        """Dollars within `spread` percent of what a mid-sized insurer would have."""
        parts_per_million = 1_000_000 + self.random.randint(-spread * 10_000, spread * 10_000)
        return int(typical * self._size) * parts_per_million // 1_000_000

    def set(self, key: str, value: object, row: int | None = None) -> None:
        cell = self.rulebook.cells.get(key)
        if cell is None or not cell.is_entered:
            self.skipped.add(key)
        elif (parsed := cell.type.parse(value)) is not None:
            self.values[cell.address(row)] = cell.type.to_json(parsed)

    def amount(self, key: str, typical: int, spread: int = 20) -> int:
        amount = self.about(typical, spread)
        self.set(key, amount)
        return amount

    def amounts(self, page: str, column: str, /, **typical_by_line: int) -> None:
        for line, typical in typical_by_line.items():
            self.amount(f"{page}.{line}.{column}", typical)

    def row(self, page: str, /, **values: object) -> None:
        if page not in self.rulebook.pages:
            self.skipped.update(f"{page}.{ROW}.{column}" for column in values)
            return
        place = self._row_counts.get(page, 0)
        self._row_counts[page] = place + 1
        number = self.rulebook.pages[page].row_numbers[place]
        for column, value in values.items():
            self.set(f"{page}.{ROW}.{column}", value, number)

    def filing(self) -> Filing:
        return Filing(self.rulebook).changed(self.values)

    def calculate(self) -> Result:
        """The figures so far, for a filler whose entries must agree with them."""
        return self.filing().calculate()
