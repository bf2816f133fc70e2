"""Which factors a report bears out, and what it implies of those that it does not."""

from collections.abc import Collection, Iterator, Set
from dataclasses import dataclass, replace
from decimal import Context, Decimal, localcontext

from calculations.analysis.factor_trials import cells_using
from calculations.analysis.reconciling.outcome import ImpliedFactor
from calculations.analysis.reconciling.recalculation import Ours, Recalculation
from calculations.analysis.reconciling.rounding import places_of
from calculations.engine.arithmetic import EXACT, ZERO, to_places
from calculations.engine.cells import Cell, Location
from calculations.engine.factors import FactorValue
from calculations.engine.values import Money

# An amount is large enough to tell if it would show a factor that was this far off.
_TELLING_SHARE = Decimal("0.01")
_TELLING_FROM_ZERO = Decimal("0.0001")
_SOLVING_STEPS = 12
# Any one amount is some multiple of its base, so only a short multiple is taken for a factor.
_MOST_DIGITS_ON_ONE_FIGURE = 6
_MOST_DIGITS = 10
# A rate of few digits is likely enough in itself, so needs lower odds against its being a slip.
_SHORT, _ODDS_FOR_SHORT, _ODDS_FOR_LONG = 4, 5, 100
_PLAINLY_SHORTER = 2
_NUDGE = Decimal("0.25")  # of the way from their value to ours


@dataclass(frozen=True)
class _Explanation:
    found: ImpliedFactor
    causes: frozenset[Location]
    digits: int


class FactorEvidence:
    def __init__(self, recalculation: Recalculation, unchecked: Collection[Location]) -> None:
        self._recalculation = recalculation
        self._unchecked = unchecked
        self._causes = recalculation.differing.difference(unchecked)
        self._agrees = recalculation.agrees
        self._factors = recalculation.rulebook.factors.values()
        self.explained: dict[Location, ImpliedFactor] = {}
        self.possible: dict[Location, list[ImpliedFactor]] = {}
        cells = {at.cell for at in self._causes}
        self._suspects = [f for f in self._factors if not cells.isdisjoint(self._reach(f))]
        found = (self._explanation(factor, self._causes) for factor in self._suspects)
        explanations = sorted(filter(None, found), key=lambda one: one.digits)
        named = [
            one
            for one in explanations
            if all(_is_likelier(one, other) for other in explanations) and self._is_shown(one)
        ]
        shared = list(self._shared_by(named))
        for one in named:
            if all(one.causes.isdisjoint(touched) for _, touched in shared):
                self.explained.update(dict.fromkeys(one.causes, one.found))
        for explanation in (*(one for one, _ in shared), *explanations):
            for at in explanation.causes - self.explained.keys():
                self.possible.setdefault(at, []).append(explanation.found)

    def agreeing(self) -> list[FactorValue]:
        named = {found.factor for found in self.explained.values()}
        return [f for f in self._factors if f not in named and self._is_borne_out(f)]

    def _changed(self, factor: FactorValue, value: Decimal) -> Ours:
        changed = self._recalculation.with_factor(factor.name, value)
        return {at: ours for at, ours in changed.items() if at not in self._unchecked}

    def _is_borne_out(self, factor: FactorValue) -> bool:
        value = factor.value
        steps = [value * _TELLING_SHARE, -value * _TELLING_SHARE] if value else [_TELLING_FROM_ZERO]
        for step in steps:
            changed = self._changed(factor, value + step)
            if any(at in self._causes and at not in self.explained for at in changed):
                return False
            if not any(
                isinstance(at.cell.type, Money)
                and at not in self._causes
                and not self._agrees(at, ours)
                for at, ours in changed.items()
            ):
                return False
        return True

    def _is_shown(self, explanation: _Explanation) -> bool:
        """Whether the figures single out this value, and do not merely allow it."""
        value, factor = explanation.found.implied, explanation.found.factor
        if {value, factor.value} == {0, 1}:  # a switch
            return True
        if self._may_be_a_slip(explanation):
            return False
        # A threshold, or a cap that no longer bites, gives the same figures over a whole range.
        nudge = (factor.value - value) * _NUDGE
        nearby = (value + nudge, value - nudge) if value else (nudge,)
        at_value = self._changed(factor, value)
        return all(self._changed(factor, other) != at_value for other in nearby)

    def _may_be_a_slip(self, explanation: _Explanation) -> bool:
        """Any one mistyped amount is its base times some rate, if that has digits enough."""
        value, ours = explanation.found.implied, explanation.found.factor.value
        at, *others = explanation.causes
        if others or not isinstance(at.cell.type, Money) or places_of(value) <= places_of(ours):
            return False
        moved = Decimal(self._recalculation.theirs(at)) - Decimal(self._recalculation.ours[at] or 0)
        # One slip in this many would fit a rate with as many places.
        odds = abs(moved / (value - ours)).scaleb(-places_of(value))
        return odds < (_ODDS_FOR_SHORT if explanation.digits <= _SHORT else _ODDS_FOR_LONG)

    def _shared_by(self, named: list[_Explanation]) -> Iterator[tuple[_Explanation, set[Location]]]:
        """A factor that does the work of several named ones, and the causes that it touches.

        If a tax rate and one share of it both differ, every other share would seem to.
        """
        if len(named) < 2:
            return
        for factor in self._suspects:
            reached = set(self._reach(factor))
            under = [one for one in named if all(at.cell in reached for at in one.causes)]
            for one in under[:2] if len(under) > 1 else ():
                if found := self._explanation(factor, one.causes):
                    changed = self._changed(factor, found.found.implied)
                    mended = {at for at, ours in changed.items() if self._agrees(at, ours)}
                    if sum(other.causes <= mended for other in under) > 1:
                        causes = frozenset(mended & self._causes)
                        yield replace(found, causes=causes), self._causes & changed.keys()
                        break

    def _reach(self, factor: FactorValue) -> list[Cell]:
        return self._recalculation.reach(cells_using(self._recalculation.rulebook)[factor.name])

    def _explanation(self, factor: FactorValue, among: Set[Location]) -> _Explanation | None:
        """The shortest value that mends these causes where it is used, and spoils no figure."""
        tried = (self._near(estimate, factor, among) for estimate in self._estimates(factor, among))
        return next(filter(None, tried), None)

    def _near(
        self, estimate: Decimal, factor: FactorValue, among: Set[Location]
    ) -> _Explanation | None:
        if not _is_plausible(estimate, factor.value):
            estimate = ZERO  # which an estimate can miss by a hair
        recalculation, near = self._recalculation, None
        for digits, value in _shortest_first(estimate):
            changed = self._changed(factor, value)
            causes = frozenset(at for at in changed if at in among)
            if digits > _MOST_DIGITS_ON_ONE_FIGURE and len(causes) < 2:
                break
            judged = causes | (changed.keys() - self._causes)
            if causes and all(self._agrees(at, changed[at]) for at in judged):
                shown = to_places(value, max(places_of(value), places_of(factor.value), 0))
                explanation = _Explanation(ImpliedFactor(factor, shown), causes, digits)
                if all(changed[at] == recalculation.theirs(at) for at in causes):
                    return explanation
                if near and digits > near.digits + 1:
                    break
                near = near or explanation
        return near

    def _estimates(self, factor: FactorValue, among: Set[Location]) -> Iterator[Decimal]:
        """From the figure that shows it most finely, and then from the first to use it.

        The finest can have two solutions, as the lesser of f and a cap less f has.
        """
        start = factor.value
        for second in (
            (start * Decimal("1.25"), start * Decimal("0.75")) if start else (Decimal(1),)
        ):
            changed = self._changed(factor, second)
            if moved := [at for at in changed if at in among and at.cell.type.numeric]:
                break
        else:
            return
        finest = max(moved, key=lambda at: self._fineness(at, changed))
        for target in dict.fromkeys((finest, moved[0])):
            yield self._solve(factor, target, second, changed)

    def _solve(
        self, factor: FactorValue, target: Location, second: Decimal, changed: Ours
    ) -> Decimal:
        """By secants, from our value and a second one at which the figures are `changed`."""
        recalculation = self._recalculation
        with localcontext(EXACT):
            wanted, ours = Decimal(recalculation.theirs(target)), recalculation.ours[target]
            low, low_gap = factor.value, Decimal(ours or 0) - wanted
            value, gap = second, Decimal(changed[target] or 0) - wanted
            for _ in range(_SOLVING_STEPS):
                if not gap or gap == low_gap:
                    break
                low, low_gap, value = value, gap, value - gap * (value - low) / (gap - low_gap)
                value = Context(prec=20).plus(value)
                gap = Decimal(self._changed(factor, value).get(target, ours) or 0) - wanted
        return value

    def _fineness(self, at: Location, changed: Ours) -> tuple[Decimal, str]:
        """By how many units of their last printed place a figure moves."""
        move = Decimal(changed[at] or 0) - Decimal(self._recalculation.ours[at] or 0)
        return abs(move).scaleb(places_of(Decimal(self._recalculation.theirs(at)))), at.address


def _is_plausible(estimate: Decimal, ours: Decimal) -> bool:
    """A charge does not turn into a credit, nor a small rate into a multiple."""
    return not (estimate < 0 <= ours or (0 <= ours <= 1 and estimate > max(Decimal(1), 2 * ours)))


def _shortest_first(estimate: Decimal) -> Iterator[tuple[int, Decimal]]:
    tried = {Decimal(0)}
    yield 2, Decimal(0)  # no likelier than any other round figure
    for digits in range(1, _MOST_DIGITS + 1):
        if (value := Context(prec=digits).plus(estimate)) not in tried:
            tried.add(value)
            yield digits, value


def _is_likelier(this: _Explanation, other: _Explanation) -> bool:
    if this is other or this.causes.isdisjoint(other.causes):
        return True
    if len(this.causes) != len(other.causes):
        return len(this.causes) > len(other.causes)
    return this.digits + _PLAINLY_SHORTER <= other.digits
