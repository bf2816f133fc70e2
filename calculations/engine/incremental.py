"""Brings a result up to date with new entries, by evaluating only what they reach."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import localcontext
from functools import cached_property, lru_cache
from heapq import heappop, heappush
from typing import Any, NamedTuple

from calculations.engine.arithmetic import BLANK, EXACT
from calculations.engine.cells import Cell, Location
from calculations.engine.closures import Memory
from calculations.engine.compiled import Rulebook
from calculations.engine.expressions import references
from calculations.engine.program import NO_ROW, Table
from calculations.engine.result import Raised, Result
from calculations.engine.values import Value

Values = Mapping[Location, Value]


class Readers(NamedTuple):
    """For each cell, what reads it: by place in `Program.steps`, and in `compiled_checks`."""

    steps: Mapping[Cell, list[int]]
    checks: Mapping[Cell, list[int]]
    own_step: Mapping[Cell, int]


@lru_cache(maxsize=32)
def readers_in(rulebook: Rulebook) -> Readers:
    steps, checks, own_step = defaultdict(list), defaultdict(list), {}
    for place, (_, _, cell) in enumerate(rulebook.program.steps):
        assert cell.formula is not None
        own_step[cell] = place
        for key in references(cell.formula):
            steps[rulebook.cells[key]].append(place)
    for place, check in enumerate(rulebook.checks):
        for key in {check.at.key, *references(check.fails)}:
            checks[rulebook.cells[key]].append(place)
    return Readers(dict(steps), dict(checks), own_step)


class Updated(Result):
    """It shares what did not change with the earlier result, and alters nothing of that."""

    def __init__(self, earlier: Result, before: Values, now: Values, overrides: Values) -> None:
        """`before` are the earlier result's values. The overrides are the same in both."""
        update = _Update(earlier, overrides)
        update.enter(before, now)
        update.follow()
        super().__init__(earlier.rulebook, update.memory, update.displaced)
        self.changed_pages: dict[str, list[Cell]] = {}
        for cell in update.changed:
            self.changed_pages.setdefault(cell.line.page.code, []).append(cell)
        self._changed, self._raised_before = update.changed, earlier.raised

    @cached_property
    def raised(self) -> list[Raised]:
        reading = readers_in(self.rulebook).checks
        again = {place for cell in self._changed for place in reading.get(cell, ())}
        standing = [one for one in self._raised_before if one[0] not in again]
        return sorted(standing + self.failing(again), key=lambda one: one[0])


class _Update:
    def __init__(self, earlier: Result, overrides: Values) -> None:
        self.memory: Memory = earlier.memory.copy()
        self.displaced: dict[Location, Any] = dict(earlier.displaced)
        self.changed: set[Cell] = set()
        self._rulebook, self._program = earlier.rulebook, earlier.rulebook.program
        self._readers = readers_in(earlier.rulebook)
        self._overrides: dict[Cell, dict[Location, Value]] = defaultdict(dict)
        for location, value in overrides.items():
            self._overrides[location.cell][location] = value
        self._own_tables: set[int] = set()
        self._due: list[int] = []
        self._queued: set[int] = set()

    def enter(self, before: Values, now: Values) -> None:
        differing = [at for at, value in now.items() if not _same(before.get(at), value)]
        lists = set()
        for location in (*differing, *(at for at in before if at not in now)):
            cell = location.cell
            if cell.in_rows:
                lists.add(cell.line.page.code)
            else:
                self.memory[cell.slot] = now.get(location, self._program.initial[cell.slot])
                self._has_changed(cell)
        for code in lists:
            self._enter_list(code, now)

    def _enter_list(self, code: str, values: Values) -> None:
        """Rows may have come or gone, so the whole list starts afresh."""
        slot = self._program.table_slots[code]
        self.memory[slot] = {}
        self._own_tables.add(slot)
        columns = {cell for cell in self._rulebook.pages[code].cells() if cell.in_rows}
        for entries in (values, *self._overrides.values()):
            for (cell, row), value in entries.items():
                if row is not None and cell in columns:
                    self._program.row(self.memory, cell, row)[cell.slot] = value
        for cell in columns:
            self._has_changed(cell)
        self._queue(self._readers.own_step[cell] for cell in columns if cell.formula is not None)

    def follow(self) -> None:
        """In the order of calculation, stopping wherever a cell comes out as it was."""
        memory, steps = self.memory, self._program.steps
        with localcontext(EXACT):
            while self._due:
                slot, evaluate, cell = steps[heappop(self._due)]
                before = self._column(slot, cell) if cell.in_rows else memory[slot]
                memory[slot] = evaluate(memory, NO_ROW)
                if cell in self._overrides:
                    self._override(slot, cell)
                if cell.in_rows:
                    is_same = all(map(_same, before, self._column(slot, cell)))
                else:
                    is_same = _same(before, memory[slot])
                if not is_same:
                    self._has_changed(cell)

    def _column(self, slot: int, cell: Cell) -> list[Any]:
        """From rows that are this update's own, since a step writes into them."""
        rows: Table = self.memory[slot]
        if slot not in self._own_tables:
            rows = self.memory[slot] = {number: row.copy() for number, row in rows.items()}
            self._own_tables.add(slot)
        return [row[cell.slot] for row in rows.values()]

    def _override(self, slot: int, cell: Cell) -> None:
        for location, value in self._overrides[cell].items():
            holder = self.memory if location.row is None else self.memory[slot][location.row]
            self.displaced[location], holder[cell.slot] = holder[cell.slot], value

    def _has_changed(self, cell: Cell) -> None:
        self.changed.add(cell)
        self._queue(self._readers.steps.get(cell, ()))

    def _queue(self, places: Iterable[int]) -> None:
        for place in places:
            if place not in self._queued:
                self._queued.add(place)
                heappush(self._due, place)


def same_entries(before: Values, now: Values) -> bool:
    return list(before) == list(now) and all(map(_same, before.values(), now.values()))


def _same(old: Any, new: Any) -> bool:
    """Stricter than ==, by which a blank is a zero, Yes is 1, and 1.4 is 1.40."""
    return old is new or (
        old == new and old is not BLANK and new is not BLANK and repr(old) == repr(new)
    )
