"""The lines of the blank on which a factor is used."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext
from functools import lru_cache
from math import prod

from calculations.analysis.factor_trials import cells_using
from calculations.engine.arithmetic import EXACT
from calculations.engine.cells import Cell, Location
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import value_as_json
from calculations.engine.expressions import Const, Expr, Factor, Op
from calculations.engine.pages import Line
from calculations.engine.result import Result
from calculations.engine.values import Money


@dataclass(frozen=True)
class FactorLine:
    """A line, by its first cell that names the factor. A list's rows count as one line."""

    cell: Cell
    row: int | None = None
    # What the blank prints there, if that is a multiple of the factor.
    prints_as: str = ""

    @property
    def address(self) -> str:
        return self.cell.address(self.row)

    @property
    def place(self) -> str:
        line, column = self.cell.line, self.cell.column
        if not self.cell.in_rows:
            return f"{line.page.code} line {line.number}"
        is_numbered = column.label[:1].isdigit()
        return f"{line.page.code} column {column.label}" if is_numbered else line.page.code

    @property
    def caption(self) -> str:
        own = "" if self.cell.in_rows else self.cell.line.plain_caption
        return own or self.cell.column.plain_heading


@lru_cache(maxsize=8)
def lines_using(rulebook: Rulebook) -> Mapping[str, list[FactorLine]]:
    """For each factor, in printed order. One that only a crosscheck uses has none."""
    printed = (cell for page in rulebook.pages.values() for cell in page.cells())
    order = {cell: place for place, cell in enumerate(printed)}

    def lines(name: str, cells: list[Cell]) -> list[FactorLine]:
        first: dict[Line, Cell] = {}
        for cell in cells:
            first.setdefault(cell.line, cell)
        value = rulebook.factors[name].value
        return [
            FactorLine(c, prints_as=printed_at(rulebook, c, name, value)) for c in first.values()
        ]

    return {
        name: lines(name, sorted(cells, key=order.__getitem__))
        for name, cells in cells_using(rulebook).items()
    }


def printed_at(rulebook: Rulebook, cell: Cell, name: str, value: Decimal) -> str:
    """What the cell prints with the factor at this value, if that is another multiple of it."""
    if cell.in_rows or cell.formula is None or not _is_product(cell.formula):
        return ""

    def worked(node: Expr) -> Decimal:
        if isinstance(node, Factor):
            return value if node.name == name else rulebook.factors[node.name].value
        if isinstance(node, Const):
            return Decimal(node.value or 0)
        return prod(map(worked, node.children), start=Decimal(1))

    with localcontext(EXACT):
        figure = worked(cell.formula)
    return "" if figure == value else cell.type.show(value_as_json(Location(cell), figure))


def lines_in_use(result: Result, name: str) -> list[FactorLine]:
    """Those that hold an amount in this filing; or all, if none does."""
    filled, every = [], []
    for line in lines_using(result.rulebook)[name]:
        page = line.cell.line.page
        if line.cell.in_rows:
            rows = result.rows(page.code)
            every.append(replace(line, row=rows[0] if rows else page.row_numbers[0]))
            holds_amount = bool(rows)
        else:
            every.append(line)
            holds_amount = any(result.at(at) for at in _amounts(line.cell))
        if holds_amount:
            filled.append(every[-1])
    return filled or every


def _is_product(formula: Expr) -> bool:
    """Of factors and constants alone. A cap that does not bind would show nothing of itself."""
    if isinstance(formula, Op):
        return formula.operator == "*" and all(map(_is_product, formula.args))
    return isinstance(formula, Factor | Const)


def _amounts(beside: Cell) -> Iterator[Location]:
    return (Location(cell) for cell in beside.line.cells.values() if isinstance(cell.type, Money))
