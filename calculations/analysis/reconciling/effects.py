"""What each difference, alone, does to ACL and to capital."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from decimal import Decimal, localcontext
from functools import partial

from calculations.analysis.probe import Probe
from calculations.analysis.reconciling.headlines import ACL, CAPITAL
from calculations.analysis.reconciling.recalculation import Recalculation
from calculations.engine.arithmetic import EXACT, ZERO, whole_dollars
from calculations.engine.cells import Cell, Location
from calculations.engine.entries import Override
from calculations.engine.filing import Filing
from calculations.engine.values import Value

_DEEPEST_NESTING = 8  # of figures taken as given, each resting on the last
# Trying one row recalculates its whole list. Past this many rows times differences, a column's
# differences are tried together, and share the effect by their sizes.
_MOST_ROWS_TRIED = 20_000

Effect = tuple[int, int]


class Effects:
    def __init__(
        self, entries: Filing, recalculation: Recalculation, unchecked: Collection[Location]
    ) -> None:
        self._recalculation = recalculation
        self._unchecked = unchecked
        with_rows = replace(entries, values={**recalculation.rows, **entries.values})
        given = {at: (recalculation.ours[at], recalculation.theirs(at)) for at in unchecked}
        self._probe = taking_as_given(with_rows, given)
        self.ours = self._probe.result
        self._shared: dict[Location, Effect] = {}
        columns: dict[tuple[Cell, bool], list[Location]] = defaultdict(list)
        for at in recalculation.differing:
            if at.row is not None:
                columns[at.cell, at in unchecked].append(at)
        for (cell, _), rows in columns.items():
            if len(rows) * self.ours.row_count(cell.line.page.code) > _MOST_ROWS_TRIED:
                self._share(rows)

    def of(self, at: Location) -> Effect:
        return self._shared.get(at) or self._together([at])

    def _together(self, locations: list[Location]) -> Effect:
        # Our result holds the unchecked figures already, so those are taken out, not put in.
        is_held = locations[0] in self._unchecked
        tried = {}
        for at in locations:
            ours, theirs = self._recalculation.ours[at], self._recalculation.theirs(at)
            old, new = (theirs, ours) if is_held else (ours, theirs)
            tried[at] = _moved(self.ours.at(at), old, new)
        before, after = self.ours.summary, self._probe.summary_with(tried)
        sign = -1 if is_held else 1
        return sign * (after[ACL] - before[ACL]), sign * (after[CAPITAL] - before[CAPITAL])

    def _share(self, rows: list[Location]) -> None:
        with localcontext(EXACT):
            gaps = {at: self._gap(at) for at in rows}
            for is_above in (True, False):
                if side := [at for at, gap in gaps.items() if (gap > 0) is is_above]:
                    acl, capital = self._together(side)
                    whole = sum((gaps[at] for at in side), ZERO)
                    for at in side:
                        share = gaps[at] / whole
                        self._shared[at] = (
                            int(whole_dollars(acl * share)),
                            int(whole_dollars(capital * share)),
                        )

    def _gap(self, at: Location) -> Decimal:
        theirs, ours = self._recalculation.theirs(at), self._recalculation.ours[at]
        return Decimal(theirs) - Decimal(ours or 0) if at.cell.type.numeric else Decimal(1)


def taking_as_given(entries: Filing, given: Mapping[Location, tuple[Value | None, Value]]) -> Probe:
    """Our calculation, with what the missing pages added to each unchecked figure added again.

    `given` has each one as our formula makes it from their inputs, and as they have it.
    """
    figures = {at: theirs for at, (_, theirs) in given.items()}
    following = {at: partial(_moved, old=old, new=new) for at, (old, new) in given.items()}
    for _ in range(_DEEPEST_NESTING):
        overrides = {at: Override(value, "As reported") for at, value in figures.items()}
        probe = Probe(replace(entries, overrides={**entries.overrides, **overrides}), following)
        settled = figures
        figures = {at: follow(probe.result.displaced[at]) for at, follow in following.items()}
        if figures == settled:
            break
    return probe


def _moved(value: Value | None, old: Value | None, new: Value | None) -> Value:
    """`value`, changed as `old` is in becoming `new`. An answer is simply replaced."""
    if isinstance(new, str | bool):
        return new
    if isinstance(value, str | bool) or isinstance(old, str | bool):
        return Decimal(0)
    return EXACT.add(value or 0, EXACT.subtract(new or 0, old or 0))
