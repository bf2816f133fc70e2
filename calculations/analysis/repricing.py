"""A recorded result's summary under other rules, calculating only what their changes reach."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from calculations.analysis.probe import Summary
from calculations.engine.arithmetic import BLANK
from calculations.engine.cells import Cell, Location
from calculations.engine.compiled import Rulebook
from calculations.engine.expressions import references, signature
from calculations.engine.recorded import Recorded, restored
from calculations.engine.result import Result
from calculations.engine.values import Money, Value


def summary_under(rulebook: Rulebook, recorded: Recorded) -> Summary:
    """What a fresh calculation of the same entries and overrides would give, if `can_reprice`."""
    return _repricing(recorded.rulebook, rulebook).summary(recorded)


@lru_cache(maxsize=8)
def can_reprice(old: Rulebook, new: Rulebook) -> bool:
    """Not if the two take entries differently: a result cannot tell a default from an entry."""
    for key, cell in new.cells.items():
        if (was := old.cells.get(key)) is None:
            if cell.in_rows and cell.spec.default is not None:
                return False
        elif (cell.is_entered, cell.spec.default) != (was.is_entered, was.spec.default):
            return False
    return True


class _Repricing:
    def __init__(self, old: Rulebook, new: Rulebook) -> None:
        self._old, self._new = old, new
        kept, self._redone = _kept_and_redone(old, new)
        self._steps = new.program.steps_of(self._redone)
        self._redone_columns = [cell for cell in self._redone if cell.in_rows]
        self._kept_columns = [cell for cell in kept if cell.in_rows]
        self._kept_by_page: dict[str, list[tuple[str, Location]]] = defaultdict(list)
        for cell in kept:
            if not cell.in_rows:
                address = old.address_of(cell.key)
                self._kept_by_page[cell.line.page.code].append((address, Location(cell)))

    def summary(self, recorded: Recorded) -> Summary:
        values: dict[Location, Value] = {}
        for code, kept in self._kept_by_page.items():
            page = recorded.page(code)
            for address, at in kept:
                if (stored := page.get(address)) is not None:
                    values[at] = restored(at.cell, stored)
        for cell in self._kept_columns:
            for row in self._rows(recorded, cell):
                old = Location(self._old.cells[cell.key], row)
                values[Location(cell, row)] = recorded.held(old)
        for cell in self._redone_columns:  # a row counts even if no cell of it is kept
            values.update((Location(cell, row), BLANK) for row in self._rows(recorded, cell))
        overrides = dict(self._overrides(recorded))
        memory = self._new.program.run_only(self._steps, values, overrides)
        return Result(self._new, memory, {}).summary

    def _rows(self, recorded: Recorded, cell: Cell) -> list[int]:
        code = cell.line.page.code
        return recorded.rows(code) if code in self._old.program.table_slots else []

    def _overrides(self, recorded: Recorded) -> Iterator[tuple[Location, Value]]:
        for at in map(self._old.locate, recorded.overridden):
            cell = self._new.cells[at.cell.key]
            if cell in self._redone:
                yield Location(cell, at.row), recorded.held(at)


_repricing = lru_cache(maxsize=8)(_Repricing)


def _kept_and_redone(old: Rulebook, new: Rulebook) -> tuple[set[Cell], set[Cell]]:
    """Works back from the summary, as far as the cells whose recorded figures still hold."""
    changed = _changed_cells(old, new)
    kept: set[Cell] = set()
    redone: set[Cell] = set()
    shown = (*new.summary.values(), *(risk.amount for risk in new.risks))
    pending = [key for formula in shown for key in references(formula)]
    while pending:
        cell = new.cells[pending.pop()]
        # Of calculated cells, only whole dollars are recorded with every digit.
        if cell.key not in changed and (cell.formula is None or isinstance(cell.type, Money)):
            kept.add(cell)
        elif cell.formula is not None and cell not in redone:
            redone.add(cell)
            pending += references(cell.formula)
    return kept, redone


def _changed_cells(old: Rulebook, new: Rulebook) -> set[str]:
    """The cells of `new` that are defined otherwise in `old`, and all that rest on them."""
    factors = {
        name
        for name, factor in new.factors.items()
        if name not in old.factors or factor.value != old.factors[name].value
    }
    changed = {
        key
        for key, cell in new.cells.items()
        if key not in old.cells or _definition(cell) != _definition(old.cells[key])
    }
    for cell in new.program.order:
        assert cell.formula is not None
        read = cell.formula.contents
        if not (changed.isdisjoint(read.references) and factors.isdisjoint(read.factors)):
            changed.add(cell.key)
    return changed


def _definition(cell: Cell) -> tuple[str, str] | None:
    return None if cell.formula is None else (cell.type.name, signature(cell.formula))
