"""Evidence beyond their order on where lines belong whose caption the page repeats."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal

from calculations.engine.expressions import Factor
from calculations.engine.factors import FactorValue
from calculations.engine.reading import read_number
from filings.exchange.reports.matching.candidates import Candidates, Placed
from filings.exchange.reports.matching.labels import spelled
from filings.exchange.reports.matching.wording import Likeness


def shift_of_report(pages: Iterable[Candidates]) -> int | None:
    """How far every number has moved, if the lines that their words name all say so."""
    moves = {
        (page, page.shift(theirs, ours))
        for page in pages
        if not page.page.rows
        for theirs, ours in page.anchors.items()
        if page.lines[theirs].number[:1].isdigit()
    }
    shifts = {moved for _, moved in moves}
    return shifts.pop() if len(shifts) == 1 and len(moves) > 1 else None


def moved_by(page: Candidates, distance: int) -> Placed | None:
    """Every line, if each has our words under our number moved so far."""
    placed = {}
    for theirs, best in page.best.items():
        ours = next((o for o in best if page.shift(theirs, o) == distance), None)
        if ours is None or page.likeness[theirs][ours] < Likeness.CLOSE:
            return None
        placed[theirs] = ours
    return placed if len(set(placed.values())) == len(placed) else None


def moved_together(page: Candidates, of_report: int | None) -> Placed | None:
    """A page whose numbers have all moved alike. Its few lines need then show no order."""
    shifts = {page.shift(theirs, ours) for theirs, ours in page.anchors.items()} or {of_report}
    distance = shifts.pop()
    if shifts or not distance:
        return None
    # A line put in between moves only those below it.
    if distance != of_report and any(page.numbered_alike[t] in page.likeness[t] for t in page.best):
        return None
    return moved_by(page, distance)


def in_another_block(page: Candidates, placed: Placed, order: Sequence[int]) -> set[int]:
    """Those that stand beside a line of another section, which has their caption too."""
    anchors, found = page.anchors, set()
    above, below = _nearest(order, anchors), _nearest(order[::-1], anchors)
    for theirs in placed.keys() - anchors.keys():
        first, last = above.get(theirs, -1), below.get(theirs, len(page.numbers))
        twins = [ours for ours in page.best[theirs] if ours != placed[theirs]]
        beside = [(first, twin) for twin in twins if twin > first >= 0]
        beside += [(last, twin) for twin in twins if twin < last < len(page.numbers)]
        own = page.sections[placed[theirs]]
        if not first < placed[theirs] < last and any(
            page.sections[anchor] == page.sections[twin] != own for anchor, twin in beside
        ):
            found.add(theirs)
    return found


def _nearest(order: Iterable[int], anchors: Placed) -> Placed:
    """For each line, our line for the last anchor before it."""
    found, last = {}, None
    for theirs in order:
        if last is not None:
            found[theirs] = last
        last = anchors.get(theirs, last)
    return found


def with_a_twins_factor(
    page: Candidates, placed: Placed, factors: Mapping[str, FactorValue]
) -> set[int]:
    """The repeated lines of two sections, if a printed factor says that they have changed places.

    Sections with the very same captions show it in no other way.
    """

    def agreement(theirs: int, ours: int) -> set[bool]:
        return {given == own for given, own in _factors(page, theirs, ours, factors)}

    repeated = {t: ours for t, ours in placed.items() if len(page.best.get(t, ())) > 1}
    borne_out = {ours for theirs, ours in repeated.items() if agreement(theirs, ours) == {True}}
    sections = {
        page.sections[either]
        for theirs, ours in repeated.items()
        if False in agreement(theirs, ours)
        for twin in page.best[theirs]
        if twin not in borne_out and agreement(theirs, twin) == {True}
        for either in (ours, twin)
    }
    return {theirs for theirs, ours in repeated.items() if page.sections[ours] in sections}


def _factors(
    page: Candidates, theirs: int, ours: int, factors: Mapping[str, FactorValue]
) -> Iterator[tuple[Decimal, Decimal]]:
    """Each factor that our line always prints, after the one that theirs prints there."""
    printed = {
        spelled(cell.column.label): factors[cell.formula.name].value
        for cell in page.page.lines[ours].cells.values()
        if isinstance(cell.formula, Factor)
    }
    for figure in page.lines[theirs].figures:
        if (own := printed.get(spelled(figure.column))) is not None:
            try:
                yield read_number(figure.value), own
            except ValueError:
                continue
