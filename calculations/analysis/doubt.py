"""Ranks a filing's unconfirmed factors by what it would matter if each were wrong."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from statistics import median_low

from calculations.analysis.evidence import unconfirmed_factors
from calculations.analysis.factor_lines import FactorLine, lines_in_use
from calculations.analysis.probe import Probe
from calculations.engine.arithmetic import EXACT, percentage
from calculations.engine.compiled import Rulebook
from calculations.engine.factors import FactorValue
from calculations.engine.filing import Filing

ERROR = Decimal("0.1")
LEADING = 10
_ACL, _TAC = "authorized_control_level", "total_adjusted_capital"


@dataclass(frozen=True)
class Doubt:
    """The effects are sizes in dollars, at whichever value tried moves the ratio more."""

    factor: FactorValue
    tried: Decimal
    effect_on_acl: int
    effect_on_tac: int
    share: Decimal  # a percentage of all the factors' effects
    lines: Sequence[FactorLine]


@dataclass(frozen=True)
class Ranking:
    doubts: Sequence[Doubt]  # the largest first
    leading_share: Decimal

    @property
    def leading(self) -> Sequence[Doubt]:
        return self.doubts[:LEADING]

    @property
    def rest(self) -> Sequence[Doubt]:
        return self.doubts[LEADING:]


def rank_unconfirmed(filing: Filing) -> Ranking:
    probe = Probe(filing)
    before = probe.result.summary
    # A dollar of capital counts as the ACL that would move the ratio as far. Both sides are
    # multiplied by capital, which keeps the weights whole.
    acl, tac = abs(before[_ACL]), abs(before[_TAC])
    per_acl, per_tac = (tac, acl) if acl and tac else (1, 1)

    def trial(name: str, value: Decimal) -> tuple[int, Decimal, int, int]:
        after = probe.summary_with_factor(name, value)
        on_acl, on_tac = (abs(after[figure] - before[figure]) for figure in (_ACL, _TAC))
        return on_acl * per_acl + on_tac * per_tac, value, on_acl, on_tac

    worst = [
        (factor, max(trial(factor.name, value) for value in values_to_try(filing.rulebook, factor)))
        for factor in unconfirmed_factors(probe.result)
    ]
    worst.sort(key=lambda found: -found[1][0])
    weights = [weight for _, (weight, *_) in worst]

    def share(weight: int) -> Decimal:
        return percentage(weight, sum(weights), 1) or Decimal("0.0")

    doubts = [
        Doubt(factor, value, on_acl, on_tac, share(weight), lines_in_use(probe.result, factor.name))
        for factor, (weight, value, on_acl, on_tac) in worst
    ]
    return Ranking(doubts, share(sum(weights[:LEADING])))


def values_to_try(rulebook: Rulebook, factor: FactorValue) -> list[Decimal]:
    """A tenth up and down. Zero has no tenth, so it rises by a tenth of what its like are."""
    with localcontext(EXACT):
        if factor.value:
            return [(factor.value * (1 + way * ERROR)).normalize() for way in (1, -1)]
        return [(_usual_rate(rulebook, factor.name) * ERROR).normalize()]


def _usual_rate(rulebook: Rulebook, name: str) -> Decimal:
    """The median of the rates in its group or, if that has none, in the rulebook."""
    group = name.partition(".")[0]
    rates = {f.name: abs(f.value) for f in rulebook.factors.values() if 0 < abs(f.value) <= 1}
    alike = [rate for other, rate in rates.items() if other.partition(".")[0] == group]
    return median_low(alike or list(rates.values()) or [Decimal(1)])
