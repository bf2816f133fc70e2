"""What a change to the formula does to many companies."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from calculations.analysis.positions import Position, Shift
from calculations.analysis.probe import Summary
from calculations.analysis.statistics import median
from calculations.engine.arithmetic import percentage

LARGEST_MOVERS = 20
# The edges of the bands of change in ACL, in percent, on either side of no change.
_EDGES = (1, 2, 5, 10, 20)
_SIZES = (
    f"under {_EDGES[0]}%",
    *(f"{low}% to {high}%" for low, high in pairwise(_EDGES)),
    f"{_EDGES[-1]}% or more",
)
CHANGE_BANDS = (
    *(f"Down {size}" for size in reversed(_SIZES)),
    "No change",
    *(f"Up {size}" for size in _SIZES),
)

Subject = TypeVar("Subject")


class Band(NamedTuple):
    band: str
    companies: int


@dataclass(frozen=True)
class Standing(Position):
    action_level: str

    @classmethod
    def of(cls, summary: Summary) -> "Standing":
        return cls(
            summary["total_adjusted_capital"],
            summary["authorized_control_level"],
            summary["action_level"],
        )


@dataclass(frozen=True)
class Effect(Shift, Generic[Subject]):
    start: Standing
    end: Standing
    subject: Subject

    @property
    def band(self) -> str:
        change, base = self.control_change, abs(self.start.authorized_control_level)
        if not change:
            return "No change"
        size = _SIZES[sum(abs(change) * 100 >= edge * base for edge in _EDGES)]
        return f"{'Up' if change > 0 else 'Down'} {size}"

    @property
    def size(self) -> Decimal:
        """How far the ratio moved in proportion, since points would rank only the richest."""
        before, after = self.start, self.end
        old = before.total_adjusted_capital * after.authorized_control_level
        new = after.total_adjusted_capital * before.authorized_control_level
        return abs(percentage(new - old, old, 6) or self.control_change_percent or Decimal(0))


@dataclass(frozen=True)
class Impact(Shift, Generic[Subject]):
    """`start` and `end` are the totals of all the companies."""

    companies: int
    median_points: Decimal | None
    distribution: list[Band]
    movers: list[Effect[Subject]]
    level_changes: list[Effect[Subject]]


def impact_of(effects: Iterable[Effect[Subject]]) -> Impact[Subject]:
    """Reads the effects once, and keeps only those that it reports."""
    start = end = Position(0, 0)
    bands: Counter[str] = Counter()
    points: list[Decimal] = []
    level_changes: list[Effect[Subject]] = []
    largest: list[tuple[Decimal, Effect[Subject]]] = []
    for effect in effects:
        start, end = start + effect.start, end + effect.end
        bands[effect.band] += 1
        if (moved := effect.points) is not None:
            points.append(moved)
        if effect.start.action_level != effect.end.action_level:
            level_changes.append(effect)
        if size := effect.size:
            largest.append((size, effect))
            largest.sort(key=lambda ranked: ranked[0], reverse=True)
            del largest[LARGEST_MOVERS:]
    distribution = [Band(band, bands[band]) for band in CHANGE_BANDS]
    movers = [effect for _, effect in largest]
    return Impact(start, end, bands.total(), median(points), distribution, movers, level_changes)
