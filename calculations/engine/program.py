"""A rulebook's cells in the order of calculation, as one flat program."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Mapping
from decimal import Decimal, localcontext
from functools import cached_property, reduce
from graphlib import CycleError, TopologicalSorter
from itertools import compress
from operator import or_
from typing import Any

from calculations.engine.arithmetic import BLANK, EXACT, nearest_whole, whole_dollars
from calculations.engine.cells import Cell, Location
from calculations.engine.closures import Closure, Compiler, Memory
from calculations.engine.collector import collector_paused
from calculations.engine.errors import RulebookError
from calculations.engine.expressions import AlikeSum, Expr, may_be_blank
from calculations.engine.factors import FactorValue
from calculations.engine.pages import Page
from calculations.engine.shortcuts import whole_dollar_shortcut
from calculations.engine.values import Money, Value

NO_ROW: Memory = []
_INEXACT = frozenset({"/", "^", "sqrt"})

Table = dict[int, Memory]
Step = tuple[int, Closure, Cell]  # the slot to fill, how, and for which cell


class Program:
    """Memory is one list: a slot for each fixed cell, and a table of rows for each list page."""

    def __init__(
        self, pages: Iterable[Page], cells: Mapping[str, Cell], factors: Mapping[str, FactorValue]
    ) -> None:
        self._cells = cells
        self.initial: Memory = []
        self._empty_rows: dict[str, Memory] = {}
        self.table_slots: dict[str, int] = {}
        for page in pages:
            self._allot(page)
        self.compiler = Compiler(cells, factors, self.table_slots)
        self.order = _in_order_of_calculation(cells)
        self._has_run = False
        self._varying: list[tuple[Cell, Expr]] = []
        with localcontext(EXACT):
            for cell in self.order:
                self._settle_if_constant(cell)

    def _allot(self, page: Page) -> None:
        if page.rows:
            self.table_slots[page.code] = len(self.initial)
            self.initial.append(None)
            self._empty_rows[page.code] = []
        for cell in page.cells():
            memory = self._empty_rows[page.code] if cell.in_rows else self.initial
            cell.slot = len(memory)
            memory.append(BLANK if cell.spec.default is None else cell.spec.default)

    def _settle_if_constant(self, cell: Cell) -> None:
        formula = cell.formula
        assert formula is not None
        if cell.in_rows or formula.contents.references:
            self._varying.append((cell, formula))
        else:
            self.initial[cell.slot] = self.closure_for(cell, formula)(self.initial, NO_ROW)

    @cached_property
    def steps(self) -> list[Step]:
        """Compiled on first use, since a rulebook that is only stored or shown needs none."""
        with collector_paused():
            return [self.step_for(cell, formula) for cell, formula in self._varying]

    def steps_of(self, cells: Container[Cell]) -> list[Step]:
        """Compiles only these."""
        return [self.step_for(cell, formula) for cell, formula in self._varying if cell in cells]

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
        finish: Callable[[Decimal], Decimal] = EXACT.plus
        if whole:
            finish = nearest_whole if is_exact else whole_dollars
        if is_blankable:
            return lambda memory, row: (
                BLANK if (value := evaluate(memory, row)) is BLANK else finish(value)
            )
        return lambda memory, row: finish(evaluate(memory, row))

    def _may_be_inexact(self, formula: Expr) -> bool:
        if not _INEXACT.isdisjoint(formula.contents.operators):
            return True
        for key in formula.contents.references:
            cell = self._cells[key]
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
        if not self._has_run:  # finding what each cell reaches pays only over several runs
            self._has_run = True
            return self._take(self.steps, self.initial, values, overrides)
        steps = self._steps_reached_by((*values, *overrides))
        return self._take(steps, self._blank, values, overrides)

    def run_only(
        self,
        steps: Iterable[Step],
        values: Mapping[Location, Value],
        overrides: Mapping[Location, Value],
    ) -> Memory:
        """`values` must hold every other cell that these steps read, even a calculated one."""
        return self._take(steps, self.initial, values, overrides)[0]

    def _take(
        self,
        steps: Iterable[Step],
        start: Memory,
        values: Mapping[Location, Value],
        overrides: Mapping[Location, Value],
    ) -> tuple[Memory, dict[Location, Any]]:
        memory = self._with_empty_tables(start)
        for (cell, row), value in values.items():
            if row is None:
                memory[cell.slot] = value
            else:
                self.row(memory, cell, row)[cell.slot] = value

        displaced: dict[Location, Any] = {}
        by_cell: dict[Cell, list[Location]] = defaultdict(list)
        for location in overrides:
            by_cell[location.cell].append(location)

        def override(cell: Cell) -> None:
            for location in by_cell[cell]:
                holder = memory if location.row is None else self.row(memory, cell, location.row)
                displaced[location] = holder[cell.slot]
                holder[cell.slot] = overrides[location]

        # A constant cell has no step, and a row may exist only by its override.
        for cell in by_cell:
            override(cell)
        with localcontext(EXACT):
            for slot, evaluate, cell in steps:
                memory[slot] = evaluate(memory, NO_ROW)
                if cell in by_cell:
                    override(cell)
        return memory, displaced

    def _with_empty_tables(self, start: Memory) -> Memory:
        memory = start.copy()
        for slot in self.table_slots.values():
            memory[slot] = {}
        return memory

    @cached_property
    def _blank(self) -> Memory:
        """A filing with no entries. In any other, a cell that no entry reaches holds the same."""
        memory = self._with_empty_tables(self.initial)
        with localcontext(EXACT):
            for slot, evaluate, _ in self.steps:
                memory[slot] = evaluate(memory, NO_ROW)
        return memory

    def _steps_reached_by(self, entries: Iterable[Location]) -> Iterable[Step]:
        reach = self._reach
        reached = reduce(or_, [reach[cell] for cell in {cell for cell, _ in entries}], 0)
        bits = f"{reached:0{len(self.steps)}b}".encode()
        return compress(self.steps, bits.replace(b"0", b"\0"))

    @cached_property
    def _reach(self) -> dict[Cell, int]:
        """For each cell, the steps that fill it or rest on it, as bits with the last lowest."""
        reach = [0] * len(self.initial)
        holders = {key: self._holder(cell) for key, cell in self._cells.items()}
        for place, (cell, formula) in enumerate(reversed(self._varying)):
            slot = holders[cell.key]
            reach[slot] |= 1 << place
            for key in formula.contents.references:
                reach[holders[key]] |= reach[slot]
        return {cell: reach[holders[key]] for key, cell in self._cells.items()}

    def _holder(self, cell: Cell) -> int:
        """The slot of memory that holds it, which for a list's column is the whole table's."""
        return self.table_slots[cell.line.page.code] if cell.in_rows else cell.slot

    def row(self, memory: Memory, cell: Cell, number: int) -> Memory:
        """The row of this cell's list, which is added if it is new."""
        code = cell.line.page.code
        table: Table = memory[self.table_slots[code]]
        if number not in table:
            table[number] = self._empty_rows[code].copy()
        return table[number]


def _fill_alike(rows: Table, slot: int, summed: int, matching: list[int]) -> Table:
    def likeness(row: Memory) -> tuple[str, ...]:
        return tuple(
            ["" if row[i] is BLANK else " ".join(str(row[i]).lower().split()) for i in matching]
        )

    likened = [(likeness(row), row) for row in rows.values()]
    sums: dict[tuple[str, ...], Decimal] = defaultdict(Decimal)
    for like, row in likened:
        sums[like] += row[summed]
    for like, row in likened:
        row[slot] = sums[like]
    return rows


def _in_order_of_calculation(cells: Mapping[str, Cell]) -> list[Cell]:
    """The order that `TopologicalSorter` gives, in a third of its time."""
    needs = {k: c.formula.contents.references for k, c in cells.items() if c.formula is not None}
    readers: dict[str, list[str]] = defaultdict(list)
    for key, needed in needs.items():
        readers.setdefault(key, [])
        for other in needed:
            readers[other].append(key)
    waiting = {key: len(needed) for key, needed in needs.items()}
    ready = [key for key in readers if not waiting.get(key)]
    for key in ready:  # it grows as it is read
        for reader in readers[key]:
            waiting[reader] -= 1
            if not waiting[reader]:
                ready.append(reader)
    if len(ready) < len(readers):
        _refuse_cycle(needs)
    return [cells[key] for key in ready if key in needs]


def _refuse_cycle(needs: Mapping[str, Iterable[str]]) -> None:
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as cycle:
        raise RulebookError(f"These formulas form a cycle: {' -> '.join(cycle.args[1])}") from cycle
