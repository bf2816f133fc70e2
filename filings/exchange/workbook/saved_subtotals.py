"""Notices a subtotal that someone has put in a list's spare row, where it counts as a row."""

import re
from collections import defaultdict
from decimal import Decimal

from openpyxl.utils import get_column_letter

from calculations.engine.cells import Cell, Location
from calculations.engine.values import MONEY, Value
from filings.exchange.tables.totals import TOTAL, Footing

_SUM_OF_ROWS = re.compile(r"=(?:SUM\(|SUBTOTAL\(\d+,) *\$?([A-Z]+)\$?\d+:\$?\1\$?\d", re.IGNORECASE)


class Subtotals:
    """Is shown the entered cells of one page's list, in the order of the sheet."""

    def __init__(self) -> None:
        self._footings: dict[Cell, Footing] = defaultdict(Footing)
        self._labelled: set[int] = set()
        self._adding_up: dict[int, Location] = {}
        self._summed: dict[int, Location] = {}

    def see(self, at: Location, value: Value | None, formula: str, column: int) -> None:
        if at.row is None:
            return
        if isinstance(value, str) and TOTAL.fullmatch(value[:300]):
            self._labelled.add(at.row)
        elif isinstance(value, Decimal) and at.cell.type is MONEY:
            if self._footings[at.cell].foots(value):
                self._adding_up.setdefault(at.row, at)
            self._footings[at.cell].add(value)
        if (found := _SUM_OF_ROWS.match(formula)) and found[1].upper() == get_column_letter(column):
            self._summed.setdefault(at.row, at)

    @property
    def notes(self) -> list[str]:
        typed = {row: at for row, at in self._adding_up.items() if row in self._labelled}
        return [
            f"{at.address} adds up other rows, and is read as a row of its own. "
            "If it is a subtotal, remove it."
            for at in {**typed, **self._summed}.values()
        ]
