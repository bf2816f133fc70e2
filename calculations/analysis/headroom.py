"""The loss, or the new capital, that would move a company to another action level."""

from dataclasses import dataclass
from decimal import Decimal

from calculations.analysis.probe import Probe, Summary
from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.reading import LIMIT
from calculations.engine.trail import headline_cell

_SURPLUS = "LR033.surplus.value"


@dataclass(frozen=True)
class Threshold:
    """The least change in surplus that gives this level. A loss is negative."""

    surplus_change: int
    action_level: str
    total_adjusted_capital: int
    rbc_ratio: str | None
    # The trend test applies on the better side of this threshold, but has no history to run on.
    trend_untested: bool


@dataclass(frozen=True)
class Headroom:
    """Each list begins with the next level. Both are empty where TAC is overridden."""

    losses: list[Threshold]
    capital: list[Threshold]


def surplus_cell(rulebook: Rulebook) -> Location:
    """Where a loss lands. A summary-only edition enters its capital whole."""
    cell = rulebook.cells.get(_SURPLUS) or headline_cell(rulebook, "total_adjusted_capital")
    return Location(cell)


def headroom(probe: Probe) -> Headroom:
    """Found by trial on the formula itself, so the trend test and the limit on notes both count."""
    search = _Search(probe)
    return Headroom(search.thresholds(-1), search.thresholds(1))


class _Search:
    def __init__(self, probe: Probe) -> None:
        self._probe = probe
        self._cell = surplus_cell(probe.filing.rulebook)
        self._surplus = Decimal(probe.result.at(self._cell) or 0)

    def _after(self, change: int) -> Summary:
        return self._probe.summary_with({self._cell: self._surplus + change})

    def thresholds(self, direction: int) -> list[Threshold]:
        found: list[Threshold] = []
        near, far = 0, direction * int(LIMIT)
        level, last = (self._after(change)["action_level"] for change in (near, far))
        while level != last:
            near = self._first_beyond(level, near, far)
            there, just_short = self._after(near), self._after(near - direction)
            level = there["action_level"]
            untested = "incomplete" in (there["trend_test"], just_short["trend_test"])
            capital = there["total_adjusted_capital"]
            found.append(Threshold(near, level, capital, there["rbc_ratio"], untested))
        return found

    def _first_beyond(self, level: str, near: int, far: int) -> int:
        """More surplus never gives a worse level, so halving finds the edge to the dollar."""
        while abs(far - near) > 1:
            middle = (near + far) // 2
            if self._after(middle)["action_level"] == level:
                near = middle
            else:
                far = middle
        return far
