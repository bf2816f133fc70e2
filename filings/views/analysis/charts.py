"""The geometry of the charts, in percent of the space that each has."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import NamedTuple

from calculations.engine.arithmetic import percentage, to_places

Amount = int | Decimal
# A bar too thin to see would pass for no change.
_THINNEST = Decimal("0.4")
_MARGIN = 1
_TALLEST_COLUMN = 86  # which leaves room for its figure above it


def _part(amount: Amount, whole: Amount, space: int = 100) -> Decimal:
    return (percentage(amount, whole, 2) or Decimal(0)) * space / 100


class Bar(NamedTuple):
    left: Decimal
    width: Decimal
    start: Decimal
    end: Decimal
    direction: str


def floating_bars(changes: Sequence[Amount]) -> list[Bar]:
    """A waterfall's bars, each starting where the last one ended, and then one for their sum."""
    levels: list[Amount] = [0, *accumulate(changes)]
    lowest, span = min(levels), max(levels) - min(levels)

    def bar(start: Amount, end: Amount) -> Bar:
        x1, x2 = (_MARGIN + _part(at - lowest, span, 100 - 2 * _MARGIN) for at in (start, end))
        width = max(abs(x2 - x1), _THINNEST) if start != end else Decimal(0)
        return Bar(min(x1, x2), width, x1, x2, "up" if end > start else "down")

    return [bar(start, end) for start, end in (*pairwise(levels), (0, levels[-1]))]


def lengths(amounts: Sequence[Amount], space: int = 100) -> list[Decimal]:
    """Bars from zero, of which the largest fills the space. One below zero has no length."""
    largest = max(amounts, default=0)
    return [max(_part(a, largest, space), _THINNEST) if a > 0 else Decimal(0) for a in amounts]


class Column(NamedTuple):
    top: Decimal
    height: Decimal
    shown: str
    tone: str


class Cluster(NamedTuple):
    label: str
    columns: list[Column]


def clusters(
    labels: Sequence[str], series: Sequence[tuple[str, Sequence[Amount]]], suffix: str = ""
) -> list[Cluster]:
    """A column chart: under each label, a column for each (tone, figures), all on one scale."""
    heights = iter(lengths([f for _, figures in series for f in figures], _TALLEST_COLUMN))
    drawn = [
        [
            Column(100 - height, height, f"{to_places(Decimal(figure), 0):,f}{suffix}", tone)
            for figure, height in zip(figures, heights, strict=False)
        ]
        for tone, figures in series
    ]
    return [Cluster(label, list(columns)) for label, *columns in zip(labels, *drawn, strict=True)]
