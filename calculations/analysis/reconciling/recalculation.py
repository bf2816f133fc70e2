"""Our formula, cell by cell, on the figures that a report gives for each cell's inputs."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal, localcontext
from functools import lru_cache
from heapq import heappop, heappush
from typing import Any

from calculations.analysis.factor_trials import steps_with
from calculations.analysis.reconciling.rounding import Rounding, places_of
from calculations.analysis.reconciling.stated import Stated
from calculations.engine.arithmetic import BLANK, EXACT, whole_dollars
from calculations.engine.cells import Cell, Location
from calculations.engine.closures import Memory
from calculations.engine.compiled import Rulebook
from calculations.engine.program import NO_ROW, Step
from calculations.engine.result import Result
from calculations.engine.values import Money, Number, Value

# What our formula gives for cells that the report also gives.
Ours = dict[Location, Value | None]


def as_held(at: Location, value: Value) -> Value:
    return whole_dollars(Decimal(value)) if isinstance(at.cell.type, Money) else value


class Recalculation:
    """Each figure of theirs stands in its cell for those that follow.

    A factor or ratio that agrees as far as it is printed does not: ours is the more exact. Those
    in `used_as_printed` are the exception, since their software went on from the rounded figure.
    """

    def __init__(self, stated: Stated, used_as_printed: Collection[Cell] = ()) -> None:
        self.stated = stated
        self.rulebook = stated.rulebook
        self.entries: dict[Location, Value] = {}
        self.ours: Ours = {}
        self.differing: set[Location] = set()
        self.standing: dict[Location, Value] = {}
        self._given: dict[Cell, list[Location]] = defaultdict(list)
        self._reaches: dict[frozenset[Cell], list[Cell]] = {}
        for at, value in stated.values.items():
            if at.cell.is_entered:
                self.entries[at], self.standing[at] = as_held(at, value), value
            else:
                self._given[at.cell].append(at)
        # A row may be given by its calculated cells alone.
        self.rows = {at: BLANK for ats in self._given.values() for at in ats if at.row is not None}
        self._memory, _ = self.rulebook.program.run({**self.rows, **self.entries}, {})
        self.result = Result(self.rulebook, self._memory, {})
        self._rounding = Rounding(self.result, self.standing)
        self._calculate(used_as_printed)

    def _calculate(self, used_as_printed: Collection[Cell]) -> None:
        memory, steps = self._memory, _steps(self.rulebook)
        with localcontext(EXACT):
            for cell in self.rulebook.program.order:
                slot, evaluate, _ = steps[cell]
                memory[slot] = evaluate(memory, NO_ROW)
                for at in self._given.get(cell, ()):
                    self.ours[at] = self.result.at(at)
                    if not self.agrees(at, self.ours[at]):
                        self.differing.add(at)
                    elif isinstance(cell.type, Number) and cell not in used_as_printed:
                        continue
                    self.standing[at] = self.stated.values[at]
                    self._holder(memory, at)[cell.slot] = self.theirs(at)

    def theirs(self, at: Location) -> Value:
        return as_held(at, self.stated.values[at])

    def agrees(self, at: Location, ours: Value | None) -> bool:
        return self._rounding.agree(at, self.stated.values[at], ours)

    def with_factor(self, name: str, value: Decimal) -> Ours:
        """The figures that would change if a factor had another value."""
        return self._changed_by(steps_with(self.rulebook, name, value))

    def with_printed(self, cell: Cell) -> Ours:
        """The figures that would change if this ratio were used as they print it."""
        return self._changed_by({cell: _steps(self.rulebook)[cell]}, cell)

    def _changed_by(self, own: Mapping[Cell, Step], printed: Cell | None = None) -> Ours:
        """In the order of calculation, stopping wherever a cell comes out as it was."""
        rulebook = self.rulebook
        steps, places, order = _steps(rulebook), _places(rulebook), rulebook.program.order
        before, memory = self._memory, self._memory.copy()
        due, queued = sorted(places[cell] for cell in own), set(own)
        changed: Ours = {}
        with localcontext(EXACT):
            while due:
                cell = order[heappop(due)]
                slot, evaluate, _ = own.get(cell) or steps[cell]
                if cell.in_rows and memory[slot] is before[slot]:
                    memory[slot] = {number: row.copy() for number, row in memory[slot].items()}
                memory[slot] = evaluate(memory, NO_ROW)
                for at in self._given.get(cell, ()):
                    holder = self._holder(memory, at)
                    ours = None if holder[cell.slot] is BLANK else holder[cell.slot]
                    if ours != self.ours[at]:
                        changed[at] = ours
                    if at in self.standing or cell is printed:
                        holder[cell.slot] = self.theirs(at)
                if _differs(cell, before[slot], memory[slot]):
                    for reader in rulebook.dependents[cell.key]:
                        if reader not in queued:
                            queued.add(reader)
                            heappush(due, places[reader])
        return changed

    def reach(self, start: Iterable[Cell]) -> list[Cell]:
        """These cells and all that follow from them, as far as the first figures of theirs."""
        key = frozenset(start)
        if key not in self._reaches:
            seen, pending = set(key), list(key)
            while pending:
                cell = pending.pop()
                if cell.in_rows or Location(cell) not in self.standing:
                    onward = set(self.rulebook.dependents[cell.key]) - seen
                    seen |= onward
                    pending += onward
            self._reaches[key] = sorted(seen, key=_places(self.rulebook).__getitem__)
        return self._reaches[key]

    def _holder(self, memory: Memory, at: Location) -> Any:
        if at.row is None:
            return memory
        return memory[self.rulebook.program.table_slots[at.cell.line.page.code]][at.row]


def _differs(cell: Cell, old: Any, new: Any) -> bool:
    """`old` and `new` are the cell's values or, for a list's column, the whole tables."""
    if cell.in_rows:
        return any(_unlike(old[number][cell.slot], row[cell.slot]) for number, row in new.items())
    return _unlike(old, new)


def _unlike(old: Any, new: Any) -> bool:
    return old != new or (old is BLANK) != (new is BLANK)  # a blank equals a zero


def recalculate(stated: Stated) -> Recalculation:
    first = Recalculation(stated)
    if not first.differing:
        return first
    rounded = {at.cell for at, ours in first.ours.items() if _was_rounded(first, at, ours)}
    used_as_printed = {cell for cell in rounded if _explains_more_as_printed(first, cell)}
    return Recalculation(stated, used_as_printed) if used_as_printed else first


# To go on from a ratio with fewer digits, or fewer decimals, is no mere rounding.
_FEWEST_DIGITS = 3


def _was_rounded(recalculation: Recalculation, at: Location, ours: Value | None) -> bool:
    kind, theirs = at.cell.type, recalculation.theirs(at)
    if at in recalculation.standing or not isinstance(kind, Number) or theirs == ours:
        return False
    assert isinstance(theirs, Decimal)
    # A factor of ours has few digits, and to cut them short is to change it.
    is_ratio = isinstance(ours, Decimal) and len(ours.normalize().as_tuple().digits) > 8
    return is_ratio and min(len(theirs.as_tuple().digits), places_of(theirs)) >= _FEWEST_DIGITS


def _explains_more_as_printed(recalculation: Recalculation, cell: Cell) -> bool:
    changed = recalculation.with_printed(cell)
    still_differing = sum(not recalculation.agrees(at, ours) for at, ours in changed.items())
    return still_differing < len(recalculation.differing & changed.keys())


@lru_cache(maxsize=8)
def _steps(rulebook: Rulebook) -> Mapping[Cell, Step]:
    """A step for every calculated cell: the program has none for a constant."""
    program = rulebook.program
    steps = {step[2]: step for step in program.steps}
    for cell in program.order:
        if cell not in steps and cell.formula is not None:
            steps[cell] = program.step_for(cell, cell.formula)
    return steps


@lru_cache(maxsize=8)
def _places(rulebook: Rulebook) -> Mapping[Cell, int]:
    return {cell: place for place, cell in enumerate(rulebook.program.order)}
