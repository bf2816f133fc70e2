"""Settles which of our lines each of theirs is. What stays unsure is left for the user."""

from bisect import bisect
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from calculations.engine.factors import FactorValue
from filings.exchange.reports.matching import chains, twins
from filings.exchange.reports.matching.candidates import FULL_WORTH, Candidates, Placed
from filings.exchange.reports.matching.chains import Link, Pair
from filings.exchange.reports.matching.labels import parts
from filings.exchange.reports.matching.wording import Likeness, is_formula

_ANCHOR_WORTH = 10_000  # more than all of a page's other lines together
_STRAYS = 2  # so many lines may always be out of order, as when two are swapped


class Orders(NamedTuple):
    """Which orders of a report's lines follow the blank's, and so can tell repeated captions."""

    of_file: bool
    of_numbers: bool
    shift: int | None  # by which every number of the report has moved


def orders_kept(pages: Collection[Candidates]) -> Orders:
    """Judged over the whole report, since one short page may be in order by chance."""

    def is_kept(is_by_number: bool) -> bool:
        steps = []
        for page in pages:
            anchors = page.anchors
            order = _by_number(page) if is_by_number else range(len(page.lines))
            steps += [a < b for a, b in pairwise(anchors[t] for t in order if t in anchors)]
        return steps.count(False) <= _STRAYS + len(steps) // 4

    return Orders(is_kept(False), is_kept(True), twins.shift_of_report(pages))


def place_lines(page: Candidates, orders: Orders, factors: Mapping[str, FactorValue]) -> Placed:
    placed = _by_caption(page, orders)
    usable = [_by_number(page)] * orders.of_numbers + [[*range(len(page.lines))]] * orders.of_file
    astray = [twins.in_another_block(page, placed, order) for order in usable or [_by_number(page)]]
    doubted = set.intersection(*astray) | twins.with_a_twins_factor(page, placed, factors)
    placed = {theirs: ours for theirs, ours in placed.items() if theirs not in doubted}
    return placed | _without_captions(page, placed)


def _by_caption(page: Candidates, orders: Orders) -> Placed:
    unmoved, moved = _as_numbered(page), twins.moved_together(page, orders.shift)
    if unmoved and moved:
        return dict(unmoved.items() & moved.items())
    if unmoved is not None or moved:
        return unmoved or moved or {}
    placed = _in_order(page, orders)
    placed |= _out_of_order(page, placed)
    return _without_doubts(page, placed)


def _by_number(page: Candidates) -> list[int]:
    """A line with no number stays under the line above it."""
    keys: list[tuple[tuple[int, str], ...]] = []
    for line in page.lines:
        keys.append(parts(line.number) if line.number or not keys else keys[-1])
    return sorted(range(len(keys)), key=keys.__getitem__)


def _as_numbered(page: Candidates) -> Placed | None:
    """The usual page: each caption is under our number, or has changed numbers with another."""
    own = page.numbered_alike
    placed = {t: ours for t, best in page.best.items() if (ours := own[t]) in best}
    strays = {own[theirs]: theirs for theirs in page.best.keys() - placed.keys()}
    if len(strays) + len(placed) < len(page.best) or len(strays) > len(placed):
        return None
    for here, theirs in strays.items():
        homes = [o for o in page.best[theirs] if o in strays and here in page.best[strays[o]]]
        if here is None or len(homes) != 1 or page.likeness[theirs][homes[0]] < Likeness.CLOSE:
            return None
        if {theirs, strays[homes[0]]} <= page.anchors.keys():
            if _are_parallel(page, here, homes[0]):
                return None
        elif abs(here - homes[0]) == 1:
            return None  # alternating captions look like this when a line is left out
        placed[theirs] = homes[0]
    return placed


def _are_parallel(page: Candidates, first: int, second: int) -> bool:
    """Whether their sections share captions, so that the whole sections may have changed places."""
    sections = {page.sections[first], page.sections[second]}
    return len(sections) == 2 and any(
        sections <= {page.sections[ours] for ours in best} for best in page.best.values()
    )


def _in_order(page: Candidates, orders: Orders) -> Placed:
    in_file, by_number = list(page.best), [t for t in _by_number(page) if t in page.best]
    has_numbers = orders.of_numbers and _is_mostly_in_order(page, by_number)
    usable = [by_number] if has_numbers else []
    if orders.of_file and in_file not in usable and _is_mostly_in_order(page, in_file):
        usable.append(in_file)

    def settled(heavy: Placed) -> Placed:
        scored: dict[Pair, int] = {}
        for order in usable:
            rungs = _rungs(page, order, has_numbers, heavy)
            for pair, score in chains.scores(rungs, len(page.numbers)).items():
                scored[pair] = max(score, scored.get(pair, 0))
        return chains.unrivalled(scored, least=max(scored.values(), default=0))

    placed, anchors = settled({}), page.anchors
    if anchors.items() <= placed.items():
        return placed
    # Many repeated captions can outvote the few lines that show that their section has moved.
    agreed = placed.items() & settled(anchors).items()
    undisturbed = {theirs for order in usable for theirs in _undisturbed(order, anchors)}
    return {theirs: ours for theirs, ours in agreed if theirs in undisturbed or theirs in anchors}


def _undisturbed(order: Iterable[int], anchors: Placed) -> Iterator[int]:
    """The lines that lie between two anchors which are next to each other on our page too."""
    ranks = {theirs: rank for rank, theirs in enumerate(sorted(anchors, key=anchors.__getitem__))}
    above, between = -1, []
    for theirs in order:
        if theirs not in ranks:
            between.append(theirs)
            continue
        if ranks[theirs] == above + 1:
            yield from between
        above, between = ranks[theirs], []
    if above == len(ranks) - 1:
        yield from between


def _rungs(
    page: Candidates, order: Iterable[int], has_numbers: bool, heavy: Placed
) -> list[list[Link]]:
    return [
        [
            Link(
                theirs,
                ours,
                page.worth(theirs, ours) + _ANCHOR_WORTH * (heavy.get(theirs) == ours),
                page.shift(theirs, ours) if has_numbers else None,
                page.lines[theirs].number.partition(".")[0],
            )
            for ours in page.likeness[theirs]
        ]
        for theirs in order
    ]


def _is_mostly_in_order(page: Candidates, order: Sequence[int]) -> bool:
    whole = sum(page.worth(theirs, page.best[theirs][0]) for theirs in order)
    lost = whole - chains.best_score(_rungs(page, order, False, {}), len(page.numbers))
    return lost <= max(_STRAYS * FULL_WORTH, whole // 4)


def _out_of_order(page: Candidates, placed: Placed) -> Placed:
    """Lines that their words alone name. A repeated caption is not placed by elimination."""
    taken = set(placed.values())
    return {
        theirs: ours
        for theirs, ours in page.anchors.items()
        if theirs not in placed
        and ours not in taken
        and not page.is_in_another_section(theirs, ours)
        and not _fits_its_own_number(page, theirs, ours)
    }


def _fits_its_own_number(page: Candidates, theirs: int, ours: int) -> bool:
    own = page.numbered_alike[theirs]
    return own != ours and own in page.likeness[theirs]


def _without_doubts(page: Candidates, placed: Placed) -> Placed:
    """Leaves out a line whose words do not settle it, unless its place bears them out."""
    order = [theirs for theirs in _by_number(page) if theirs in placed]
    shifts = [page.shift(theirs, placed[theirs]) for theirs in order]
    taken, sure = set(placed.values()), {}
    for at, theirs in enumerate(order):
        ours, best = placed[theirs], page.best[theirs]
        beside = {*shifts[max(at - 1, 0) : at], *shifts[at + 1 : at + 2]} or {0}
        is_in_step = shifts[at] is not None and shifts[at] in beside
        has_free_twin = any(other not in taken for other in best)
        likeness = page.likeness[theirs][ours]
        if likeness is Likeness.AKIN or (likeness is Likeness.LOOSE and not is_in_step):
            continue
        is_amid_a_run = len(beside) == 1 and beside != {None} and (at > 0 or shifts[at] != 0)
        if has_free_twin and (ours not in best or (is_amid_a_run and not is_in_step)):
            continue
        sure[theirs] = ours
    return sure


def _without_captions(page: Candidates, placed: Placed) -> Placed:
    """By number, where the nearest lines that have captions show no renumbering."""
    order = _by_number(page)
    known = [at for at, theirs in enumerate(order) if theirs in placed]
    taken, found = set(placed.values()), {}
    for at, theirs in enumerate(order):
        ours = page.numbered_alike[theirs]
        if theirs in placed or ours is None or ours in taken:
            continue
        # The blank prints a formula in place of a result's caption.
        caption, cells = page.lines[theirs].caption, page.page.lines[ours].cells.values()
        is_result = bool(known) and not any(cell.is_entered for cell in cells)
        if caption and not (is_result and is_formula(caption)):
            continue
        below = bisect(known, at)
        beside = (order[near] for near in known[max(below - 1, 0) : below + 1])
        if all(placed[other] == page.numbered_alike[other] for other in beside):
            found[theirs] = ours
    return found
