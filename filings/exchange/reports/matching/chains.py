"""Weighs each way of laying their lines along ours, in order.

`printed.captions.align` gives the one best way. To know when to ask, the runners-up matter too.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

Pair = tuple[int, int]  # their line and ours, each by its place on the page

# A chain earns this wherever two neighbours' numbers have moved alike.
IN_STEP = 1
# So numbers alone decide only when they are in step both above a line and below it.
MARGIN = 2 * IN_STEP
# The parts of one line, such as 2.1 and 2.99, move together, so one of them settles the rest.
_TOGETHER = IN_STEP + MARGIN


class Link(NamedTuple):
    theirs: int
    ours: int
    worth: int
    shift: int | None  # how far its number has moved, if that counts
    whole: str  # its number, less any part after a point


def best_score(rungs: Sequence[Sequence[Link]], length: int) -> int:
    """`rungs` has the links that each of their lines could make. We have `length` lines."""
    return max(_leading_to(rungs, length).values(), default=0)


def scores(rungs: Sequence[Sequence[Link]], length: int) -> dict[Pair, int]:
    """For each pair, the score of the best chain that holds it."""
    mirrored = [[link._replace(ours=length - 1 - link.ours) for link in rung] for rung in rungs]
    above, below = _leading_to(rungs, length), _leading_to(mirrored[::-1], length)
    return {
        (theirs, ours): above[theirs, ours] + below[theirs, length - 1 - ours] - worth
        for rung in rungs
        for theirs, ours, worth, *_ in rung
    }


def _leading_to(rungs: Iterable[Sequence[Link]], length: int) -> dict[Pair, int]:
    found: dict[Pair, int] = {}
    best_before = [0] * (length + 1)
    by_shift: dict[int | None, list[tuple[int, str, int]]] = defaultdict(list)
    by_shift[0].append((-1, "", 0))
    for rung in rungs:
        for theirs, ours, worth, shift, whole in rung:
            in_step = (
                score + (_TOGETHER if other == whole else IN_STEP)
                for at, other, score in by_shift[shift]
                if at < ours
            )
            found[theirs, ours] = worth + max(best_before[ours], max(in_step, default=0))
        for theirs, ours, _, shift, whole in rung:
            score = found[theirs, ours]
            if shift is not None:
                by_shift[shift].append((ours, whole, score))
            for later in range(ours + 1, length + 1):
                if best_before[later] >= score:
                    break
                best_before[later] = score
    return found


def unrivalled(scored: Mapping[Pair, int], least: int = 0) -> dict[int, int]:
    """The pairs that score `least` or more, and clearly beat any other for either line."""
    by_theirs: dict[int, list[int]] = defaultdict(list)
    by_ours: dict[int, list[int]] = defaultdict(list)
    for (theirs, ours), score in scored.items():
        by_theirs[theirs].append(score)
        by_ours[ours].append(score)
    return {
        theirs: ours
        for (theirs, ours), score in scored.items()
        if score >= least
        and sum(other > score - MARGIN for other in (*by_theirs[theirs], *by_ours[ours])) == 2
    }
