"""The lines of the blank on which a factor is used."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from calculations.analysis.factor_trials import cells_using
from calculations.engine.cells import Cell, Location
from calculations.engine.compiled import Rulebook
from calculations.engine.result import Result
from calculations.engine.values import Money


@dataclass(frozen=True)
class FactorLine:
    """A line, by its first cell that names the factor. A list's rows count as one line."""

    cell: Cell
    row: int | None = None

    @property
    def address(self) -> str:
        return self.cell.address(self.row)

    @property
    def place(self) -> str:
        line, column = self.cell.line, self.cell.column
        within = f"column {column.label}" if self.cell.in_rows else f"line {line.number}"
        return f"{line.page.code} {within}"

    @property
    def caption(self) -> str:
        own = "" if self.cell.in_rows else self.cell.line.plain_caption
        return own or self.cell.column.plain_heading


@lru_cache(maxsize=8)
def lines_using(rulebook: Rulebook) -> Mapping[str, list[FactorLine]]:
    """For each factor, in printed order. One that only a crosscheck uses has none."""
    printed = (cell for page in rulebook.pages.values() for cell in page.cells())
    order = {cell: place for place, cell in enumerate(printed)}

    def lines(cells: list[Cell]) -> list[FactorLine]:
        first = {cell.line: cell for cell in reversed(cells)}
        return [FactorLine(cell) for cell in reversed(first.values())]

    return {
        name: lines(sorted(cells, key=order.__getitem__))
        for name, cells in cells_using(rulebook).items()
    }


def lines_in_use(result: Result, name: str) -> list[FactorLine]:
    """Those that hold an amount in this filing; or all, if none does."""
    filled, every = [], []
    for line in lines_using(result.rulebook)[name]:
        page = line.cell.line.page
        if line.cell.in_rows:
            rows = result.rows(page.code)
            every.append(FactorLine(line.cell, rows[0] if rows else page.row_numbers[0]))
            holds_amount = bool(rows)
        else:
            every.append(line)
            holds_amount = any(result.at(at) for at in _amounts(line.cell))
        if holds_amount:
            filled.append(every[-1])
    return filled or every


def _amounts(beside: Cell) -> Iterator[Location]:
    return (Location(cell) for cell in beside.line.cells.values() if isinstance(cell.type, Money))
