"""Which factors a report bears out, and what it implies of those that it does not."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from decimal import Context, Decimal, localcontext

from calculations.analysis.factor_trials import cells_using
from calculations.analysis.reconciling.outcome import ImpliedFactor
from calculations.analysis.reconciling.recalculation import Ours, Recalculation
from calculations.analysis.reconciling.rounding import places_of
from calculations.engine.arithmetic import EXACT, to_places
from calculations.engine.cells import Location
from calculations.engine.factors import FactorValue
from calculations.engine.values import Money

# An amount is large enough to tell if it would show a factor that was this far off.
_TELLING_SHARE = Decimal("0.01")
_TELLING_FROM_ZERO = Decimal("0.0001")
_SOLVING_STEPS = 12
# Any one amount is some multiple of its base, so only a short multiple is taken for a factor.
_MOST_DIGITS_ON_ONE_FIGURE = 6
_MOST_DIGITS = 10
_PLAINLY_SHORTER = 2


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
        self._cause_cells = {at.cell for at in self._causes}
        self._factors = recalculation.rulebook.factors.values()
        self.explained: dict[Location, ImpliedFactor] = {}
        self.possible: dict[Location, list[ImpliedFactor]] = {}
        explanations = sorted(self._explanations(), key=lambda one: one.digits)
        for explanation in explanations:
            if all(_is_likelier(explanation, other) for other in explanations):
                self.explained.update(dict.fromkeys(explanation.causes, explanation.found))
        for explanation in explanations:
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
                and not self._recalculation.agrees(at, ours)
                for at, ours in changed.items()
            ):
                return False
        return True

    def _explanations(self) -> list[_Explanation]:
        users = cells_using(self._recalculation.rulebook)
        return [
            explanation
            for factor in self._factors
            if not self._cause_cells.isdisjoint(self._recalculation.reach(users[factor.name]))
            and (explanation := self._explanation(factor))
        ]

    def _explanation(self, factor: FactorValue) -> _Explanation | None:
        """The shortest value at which every cell that uses the factor agrees."""
        estimate = self._estimate(factor)
        if estimate is None or not _is_plausible(estimate, factor.value):
            return None
        recalculation, near = self._recalculation, None
        for digits, value in _shortest_first(estimate):
            changed = self._changed(factor, value)
            causes = frozenset(self._causes & changed.keys())
            if digits > _MOST_DIGITS_ON_ONE_FIGURE and len(causes) < 2:
                break
            if causes and all(recalculation.agrees(at, ours) for at, ours in changed.items()):
                shown = to_places(value, max(places_of(value), places_of(factor.value), 0))
                explanation = _Explanation(ImpliedFactor(factor, shown), causes, digits)
                if all(changed[at] == recalculation.theirs(at) for at in causes):
                    return explanation
                if near and digits > near.digits + 1:
                    break
                near = near or explanation
        return near

    def _estimate(self, factor: FactorValue) -> Decimal | None:
        """Solves for the factor by secants, on the figure that shows it most finely."""
        start = factor.value
        for second in (
            (start * Decimal("1.25"), start * Decimal("0.75")) if start else (Decimal(1),)
        ):
            changed = self._changed(factor, second)
            if moved := [at for at in changed if at in self._causes and at.cell.type.numeric]:
                break
        else:
            return None
        recalculation = self._recalculation
        with localcontext(EXACT):
            target = max(moved, key=lambda at: self._fineness(at, changed))
            wanted, ours = Decimal(recalculation.theirs(target)), recalculation.ours[target]
            low, low_gap = start, Decimal(ours or 0) - wanted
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
    return not (estimate < 0 <= ours or (0 <= ours <= 1 and estimate > max(1, 2 * ours)))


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
