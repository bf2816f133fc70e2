"""What another million dollars on each exposure would add to ACL."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from calculations.analysis.probe import Probe, cells_behind
from calculations.engine.cells import Cell, Location
from calculations.engine.explain import Placed
from calculations.engine.values import MONEY

MILLION = 1_000_000
_ACL = "authorized_control_level"


@dataclass(frozen=True)
class Exposure(Placed):
    amount: int
    cost: int

    @property
    def is_charged(self) -> bool:
        """Whether its own line applies a factor to it, as against an adjustment or a charge."""
        return _has_factor(self.location.cell)


def exposure_costs(probe: Probe) -> list[Exposure]:
    """In the order of the blank. Each is raised alone, with every other entry held."""
    before = probe.result.summary[_ACL]
    found = []
    for location in _exposures(probe):
        amount = Decimal(probe.result.at(location) or 0)
        cost = probe.summary_with({location: amount + MILLION})[_ACL] - before
        if cost or (amount and _has_factor(location.cell)):
            found.append(Exposure(location, int(amount), cost))
    return found


def _exposures(probe: Probe) -> Iterator[Location]:
    """Dollar entries that are filled or take a factor. A list's largest row stands for it."""
    result = probe.result
    behind = cells_behind(result.rulebook, _ACL)
    for page in result.rulebook.pages.values():
        for cell in page.cells():
            if not (cell.is_entered and cell.type is MONEY and cell in behind):
                continue
            rows = result.rows(page.code) if cell.in_rows else [None]
            held = [at for row in rows if result.at(at := Location(cell, row))]
            if held:
                yield max(held, key=lambda at: Decimal(result.at(at) or 0))
            elif _has_factor(cell) and not (cell.in_rows or page.parent):
                yield Location(cell)


def _has_factor(cell: Cell) -> bool:
    return not cell.in_rows and any(other.column.times for other in cell.line.cells.values())
