"""A rulebook's cells in the order of calculation, as one flat program."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from decimal import ROUND_HALF_UP, Decimal, localcontext
from graphlib import CycleError, TopologicalSorter
from typing import Any

from calculations.engine.arithmetic import BLANK, EXACT, whole_dollars
from calculations.engine.cells import Cell, Location
from calculations.engine.closures import Closure, Compiler, Memory
from calculations.engine.errors import RulebookError
from calculations.engine.expressions import AlikeSum, Expr, Op, Ref, may_be_blank, references
from calculations.engine.factors import FactorValue
from calculations.engine.pages import Page
from calculations.engine.shortcuts import whole_dollar_shortcut
from calculations.engine.values import Money, Value

NO_ROW: Memory = []

Table = dict[int, Memory]
Step = tuple[int, Closure, Cell]  # the slot to fill, how, and for which cell


class Program:
    """Memory is one list: a slot for each fixed cell, and a table of rows for each list page."""

    def __init__(
        self, pages: Iterable[Page], cells: Mapping[str, Cell], factors: Mapping[str, FactorValue]
    ) -> None:
        self._cells = cells
        self._initial: Memory = []
        self._empty_rows: dict[str, Memory] = {}
        self.table_slots: dict[str, int] = {}
        for page in pages:
            self._allot(page)
        self.compiler = Compiler(cells, factors, self.table_slots)
        self.order = _in_order_of_calculation(cells)
        self.steps: list[Step] = []
        for cell in self.order:
            self._add_step(cell)

    def _allot(self, page: Page) -> None:
        if page.rows:
            self.table_slots[page.code] = len(self._initial)
            self._initial.append(None)
            self._empty_rows[page.code] = []
        for cell in page.cells():
            memory = self._empty_rows[page.code] if cell.in_rows else self._initial
            cell.slot = len(memory)
            memory.append(BLANK if cell.spec.default is None else cell.spec.default)

    def _add_step(self, cell: Cell) -> None:
        formula = cell.formula
        assert formula is not None
        slot, evaluate, _ = step = self.step_for(cell, formula)
        if cell.in_rows or references(formula):
            self.steps.append(step)
        else:
            with localcontext(EXACT):
                self._initial[slot] = evaluate(self._initial, NO_ROW)

    def step_for(self, cell: Cell, formula: Expr) -> Step:
        if cell.in_rows:
            table = self.table_slots[cell.line.page.code]
            return table, self._column_step(cell, formula, table), cell
        return cell.slot, self.closure_for(cell, formula), cell

    def closure_for(self, cell: Cell, formula: Expr) -> Closure:
        """The formula, rounded as this cell rounds it."""
        whole, is_blankable = isinstance(cell.type, Money), may_be_blank(formula)
        is_exact = whole and not is_blankable and not self._may_be_inexact(formula)
        if is_exact and (shortcut := whole_dollar_shortcut(formula, self._cells)):
            return shortcut
        evaluate = self.compiler.compile(formula)
        if not cell.type.numeric:
            return evaluate
        if is_blankable:
            finish: Callable[[Decimal], Decimal] = whole_dollars if whole else EXACT.plus
            return lambda memory, row: (
                BLANK if (value := evaluate(memory, row)) is BLANK else finish(value)
            )
        if not whole:
            return lambda memory, row: +evaluate(memory, row)
        if not is_exact:
            return lambda memory, row: whole_dollars(evaluate(memory, row))
        return lambda memory, row: evaluate(memory, row).to_integral_value(ROUND_HALF_UP)

    def _may_be_inexact(self, formula: Expr) -> bool:
        for node in formula.walk():
            if isinstance(node, Op) and node.operator in ("/", "^", "sqrt"):
                return True
            if isinstance(node, Ref):
                cell = self._cells[node.key]
                unrounded = cell.type.numeric and not isinstance(cell.type, Money)
                if unrounded and cell.formula is not None and self._may_be_inexact(cell.formula):
                    return True
        return False

    def _column_step(self, cell: Cell, formula: Expr, table: int) -> Closure:
        slot = cell.slot
        if isinstance(formula, AlikeSum):
            summed, *matching = (self.compiler.cell_of(arg).slot for arg in formula.args)
            return lambda memory, row: _fill_alike(memory[table], slot, summed, matching)
        evaluate = self.closure_for(cell, formula)

        def fill(memory: Memory, _: Memory) -> Table:
            rows: Table = memory[table]
            for row in rows.values():
                row[slot] = evaluate(memory, row)
            return rows

        return fill

    def run(
        self, values: Mapping[Location, Value], overrides: Mapping[Location, Value]
    ) -> tuple[Memory, dict[Location, Any]]:
        """Every cell's value, and what each overridden cell would otherwise have held."""
        memory = self._initial.copy()
        for slot in self.table_slots.values():
            memory[slot] = {}
        for (cell, row), value in values.items():
            if row is None:
                memory[cell.slot] = value
            else:
                self._row(memory, cell, row)[cell.slot] = value

        displaced: dict[Location, Any] = {}
        by_cell: dict[Cell, list[Location]] = defaultdict(list)
        for location in overrides:
            by_cell[location.cell].append(location)

        def override(cell: Cell) -> None:
            for location in by_cell[cell]:
                holder = memory if location.row is None else self._row(memory, cell, location.row)
                displaced[location] = holder[cell.slot]
                holder[cell.slot] = overrides[location]

        # Constant cells have no step, and a row may exist only by its override.
        for cell in by_cell:
            override(cell)
        with localcontext(EXACT):
            for slot, evaluate, cell in self.steps:
                memory[slot] = evaluate(memory, NO_ROW)
                if cell in by_cell:
                    override(cell)
        return memory, displaced

    def _row(self, memory: Memory, cell: Cell, number: int) -> Memory:
        code = cell.line.page.code
        table: Table = memory[self.table_slots[code]]
        if number not in table:
            table[number] = self._empty_rows[code].copy()
        return table[number]


def _fill_alike(rows: Table, slot: int, summed: int, matching: list[int]) -> Table:
    def likeness(row: Memory) -> tuple[str, ...]:
        return tuple(
            "" if row[i] is BLANK else " ".join(str(row[i]).lower().split()) for i in matching
        )

    sums: dict[tuple[str, ...], Decimal] = defaultdict(Decimal)
    for row in rows.values():
        sums[likeness(row)] += row[summed]
    for row in rows.values():
        row[slot] = sums[likeness(row)]
    return rows


def _in_order_of_calculation(cells: Mapping[str, Cell]) -> list[Cell]:
    needs = {key: references(c.formula) for key, c in cells.items() if c.formula is not None}
    try:
        return [cells[key] for key in TopologicalSorter(needs).static_order() if key in needs]
    except CycleError as cycle:
        raise RulebookError(f"These formulas form a cycle: {' -> '.join(cycle.args[1])}") from cycle
