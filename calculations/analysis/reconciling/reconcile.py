"""Finds the causes of a report's differences from our formula, and not their consequences."""

from collections.abc import Collection, Iterable

from calculations.analysis.reconciling.effects import Effects
from calculations.analysis.reconciling.gaps import uncheckable, workings_not_given
from calculations.analysis.reconciling.headlines import their_summary, with_headlines
from calculations.analysis.reconciling.implied import FactorEvidence
from calculations.analysis.reconciling.outcome import Difference, Reconciliation
from calculations.analysis.reconciling.recalculation import Recalculation, recalculate
from calculations.analysis.reconciling.stated import Stated
from calculations.engine.cells import Location
from calculations.engine.filing import Filing
from calculations.engine.values import Money

_MOST_POSSIBLE_FACTORS = 5


def reconcile(stated: Stated) -> Reconciliation:
    stated = with_headlines(stated)
    recalculation = recalculate(stated)
    lacking, impossible = uncheckable(recalculation)
    evidence = FactorEvidence(recalculation, lacking.keys() | impossible.keys())
    entries = Filing(stated.rulebook, recalculation.entries)
    effects = Effects(entries, recalculation, lacking)

    def difference(at: Location) -> Difference:
        return Difference(
            at,
            recalculation.theirs(at),
            recalculation.ours[at],
            *effects.of(at),
            factor=evidence.explained.get(at),
            possible_factors=tuple(evidence.possible.get(at, ())[:_MOST_POSSIBLE_FACTORS]),
            not_given=tuple(workings_not_given(recalculation, at)),
            beside_unmatched=at.cell.line.page.code in stated.partly_matched,
            lacking=lacking.get(at, ()),
            beyond=impossible.get(at, ()),
            is_carried=at in stated.carried,
        )

    return Reconciliation(
        entries=entries,
        ours=effects.ours,
        on_their_inputs=recalculation.result,
        theirs=their_summary(stated),
        compared=_compared(recalculation, lacking),
        causes=_ranked(map(difference, recalculation.differing - lacking.keys())),
        unchecked=_ranked(map(difference, lacking)),
        agreeing_factors=tuple(evidence.agreeing()),
    )


def _compared(recalculation: Recalculation, unchecked: Collection[Location]) -> int:
    """The lines that a carried figure was read from, or that restate it, count as that one."""
    dependents = recalculation.rulebook.dependents
    readers = (cell for at in recalculation.stated.carried for cell in dependents[at.cell.key])
    restating = set(recalculation.reach(readers))
    return sum(
        isinstance(at.cell.type, Money) and bool(ours or recalculation.theirs(at))
        for at, ours in recalculation.ours.items()
        if at not in unchecked and at.cell not in restating
    )


def _ranked(differences: Iterable[Difference]) -> tuple[Difference, ...]:
    def rank(found: Difference) -> tuple[int, int, str]:
        return -abs(found.effect_on_acl), -abs(found.effect_on_capital), found.location.address

    return tuple(sorted(differences, key=rank))
