"""Asks one filing many small what-ifs, recalculating only what each one touches."""

from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal, localcontext
from functools import lru_cache
from typing import Any

from calculations.analysis.factor_trials import steps_with
from calculations.engine.arithmetic import EXACT
from calculations.engine.cells import Cell, Location
from calculations.engine.compiled import Rulebook
from calculations.engine.expressions import references
from calculations.engine.filing import Filing
from calculations.engine.program import NO_ROW, Step
from calculations.engine.result import Result
from calculations.engine.values import Value

Summary = Mapping[str, Any]
# For overrides that follow their formulas: each one's value, from what its formula gives.
Following = Mapping[Location, Callable[[Value | None], Value]]


class Probe:
    def __init__(self, filing: Filing, following: Following | None = None) -> None:
        self.filing = filing
        self._following = following or {}
        replacements = {at: entry.value for at, entry in filing.overrides.items()}
        self._memory, displaced = filing.rulebook.program.run(filing.values, replacements)
        self.result = Result(filing.rulebook, self._memory, displaced)
        self._overrides: dict[Cell, list[tuple[int | None, Value]]] = {}
        for (cell, row), value in replacements.items():
            self._overrides.setdefault(cell, []).append((row, value))

    def summary_with(self, values: Mapping[Location, Value]) -> Summary:
        """The summary if these entered cells held these values. A row must exist already."""
        return self.result_with(values).summary

    def result_with(self, values: Mapping[Location, Value]) -> Result:
        """Only the cells that its summary rests on are brought up to date.

        A value for a calculated cell stands as an override would.
        """
        changed = frozenset(location.cell for location in values)
        return self._run(*_plan(self.filing.rulebook, changed), values)

    def summary_with_factor(self, name: str, value: Decimal) -> Summary:
        """The summary if one factor had another value."""
        own = steps_with(self.filing.rulebook, name, value)
        steps, tables = _plan(self.filing.rulebook, frozenset(own))
        planned = {cell for _, _, cell in steps}
        needed = cells_behind(self.filing.rulebook, *self.filing.rulebook.summary)
        constants = [step for cell, step in own.items() if cell in needed and cell not in planned]
        return self._run([*constants, *(own.get(s[2], s) for s in steps)], tables, {}).summary

    def _run(self, steps: list[Step], tables: set[int], values: Mapping[Location, Value]) -> Result:
        rulebook = self.filing.rulebook
        memory = self._memory.copy()
        for slot in tables:
            memory[slot] = {number: row.copy() for number, row in memory[slot].items()}

        def put(cell: Cell, row: int | None, value: Value) -> None:
            table = rulebook.program.table_slots.get(cell.line.page.code, 0)
            (memory if row is None else memory[table][row])[cell.slot] = value

        result = Result(rulebook, memory, {})
        overrides = {cell: own.copy() for cell, own in self._overrides.items()}
        for (cell, row), value in values.items():
            put(cell, row, value)
            if not cell.is_entered:
                overrides.setdefault(cell, []).append((row, value))
        with localcontext(EXACT):
            for slot, evaluate, cell in steps:
                memory[slot] = evaluate(memory, NO_ROW)
                for row, value in overrides.get(cell, ()):
                    at = Location(cell, row)
                    follow = None if at in values else self._following.get(at)
                    put(cell, row, follow(result.at(at)) if follow else value)
        return result


@lru_cache(maxsize=64)
def cells_behind(rulebook: Rulebook, *figures: str) -> frozenset[Cell]:
    """Every cell that these figures of the summary depend on."""

    def read_by(cell: Cell) -> Iterable[Cell]:
        return (
            ()
            if cell.formula is None
            else map(rulebook.cells.__getitem__, references(cell.formula))
        )

    keys = (key for name in figures for key in references(rulebook.summary[name]))
    return frozenset(_reached(map(rulebook.cells.__getitem__, keys), read_by))


@lru_cache(maxsize=8)
def _places(rulebook: Rulebook) -> Mapping[Cell, int]:
    """Where each cell that the summary needs comes in the program."""
    needed = cells_behind(rulebook, *rulebook.summary)
    steps = enumerate(rulebook.program.steps)
    return {cell: place for place, (_, _, cell) in steps if cell in needed}


@lru_cache(maxsize=4096)
def _plan(rulebook: Rulebook, changed: frozenset[Cell]) -> tuple[list[Step], set[int]]:
    """The steps to take again, and the list pages that they write to."""
    places, program = _places(rulebook), rulebook.program
    touched = _reached(changed, lambda at: filter(places.__contains__, rulebook.dependents[at.key]))
    steps = [program.steps[place] for place in sorted(places[c] for c in touched if c in places)]
    return steps, {program.table_slots[cell.line.page.code] for cell in touched if cell.in_rows}


def _reached(start: Iterable[Cell], onward: Callable[[Cell], Iterable[Cell]]) -> set[Cell]:
    seen: set[Cell] = set()
    pending = list(start)
    while pending:
        cell = pending.pop()
        if cell not in seen:
            seen.add(cell)
            pending.extend(onward(cell))
    return seen
