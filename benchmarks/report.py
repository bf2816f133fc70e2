"""How a benchmark states its figures, so that `make bench` can gather them in one table."""

import json
import math
import os
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

GATHER_IN = "RBC_BENCH_FIGURES"


class Figure(NamedTuple):
    work: str
    measured: str
    target: str = ""
    met: bool | None = None  # None for a figure that has no target


def report(figures: Sequence[Figure]) -> None:
    print(table(figures), flush=True)
    if gathered := os.environ.get(GATHER_IN):
        with Path(gathered).open("a") as file:
            file.writelines(json.dumps(figure) + "\n" for figure in figures)


def table(figures: Sequence[Figure]) -> str:
    """In Markdown, padded so that it also reads well in a terminal."""
    verdicts = {True: "yes", False: "NO", None: ""}
    rows = [("Work", "Measured", "Target", "Met")]
    rows += [(f.work, f.measured, f.target, verdicts[f.met]) for f in figures]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [" | ".join(map(str.ljust, row, widths)) for row in rows]
    lines.insert(1, " | ".join("-" * width for width in widths))
    return "\n".join(f"| {line} |" for line in lines)


def percentile(samples: Sequence[float], percent: int) -> float:
    """By nearest rank: the least sample that this share of them does not exceed."""
    return sorted(samples)[math.ceil(len(samples) * percent / 100) - 1]


def side_by_side(work: str, turns: Sequence[Sequence[float]], form: str) -> list[Figure]:
    """Each turn has our time and, if it was run, release 1's. `form` prints one of them."""
    ours, *others = (median(times) for times in zip(*turns, strict=True))
    figures = [Figure(work, form.format(ours))]
    for theirs in others:
        share = ours / theirs
        figures += [
            Figure("The same in the other checkout", form.format(theirs)),
            Figure("Ours as a share of it", f"{share:.2f}", "0.5 of release 1", share <= 0.5),
        ]
    return figures
