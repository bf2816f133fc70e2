"""Finds the causes of a report's differences from our formula, and not their consequences."""

from collections.abc import Iterable

from calculations.analysis.reconciling.effects import ACL, CAPITAL, Effects
from calculations.analysis.reconciling.gaps import uncheckable, workings_not_given
from calculations.analysis.reconciling.implied import FactorEvidence
from calculations.analysis.reconciling.outcome import Difference, Reconciliation
from calculations.analysis.reconciling.recalculation import as_held, recalculate
from calculations.analysis.reconciling.stated import Stated
from calculations.engine.arithmetic import capital_ratio
from calculations.engine.cells import Location
from calculations.engine.entries import value_as_json
from calculations.engine.expressions import Ref
from calculations.engine.filing import Filing
from calculations.engine.values import JsonValue, Money

_MOST_POSSIBLE_FACTORS = 5


def reconcile(stated: Stated) -> Reconciliation:
    recalculation = recalculate(stated)
    lacking = uncheckable(recalculation)
    evidence = FactorEvidence(recalculation, lacking)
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
        )

    return Reconciliation(
        entries=entries,
        ours=effects.ours,
        on_their_inputs=recalculation.result,
        theirs=_their_summary(stated),
        compared=sum(
            isinstance(at.cell.type, Money) and bool(ours or recalculation.theirs(at))
            for at, ours in recalculation.ours.items()
            if at not in lacking
        ),
        causes=_ranked(map(difference, recalculation.differing - lacking.keys())),
        unchecked=_ranked(map(difference, lacking)),
        agreeing_factors=tuple(evidence.agreeing()),
    )


def _ranked(differences: Iterable[Difference]) -> tuple[Difference, ...]:
    def rank(found: Difference) -> tuple[int, int, str]:
        return -abs(found.effect_on_acl), -abs(found.effect_on_capital), found.location.address

    return tuple(sorted(differences, key=rank))


def _their_summary(stated: Stated) -> dict[str, JsonValue]:
    summary: dict[str, JsonValue] = {}
    for name, formula in stated.rulebook.summary.items():
        at = Location(stated.rulebook.cells[formula.key]) if isinstance(formula, Ref) else None
        given = at and at in stated.values
        summary[name] = value_as_json(at, as_held(at, stated.values[at])) if at and given else None
    capital, control = summary[CAPITAL], summary[ACL]
    has_both = isinstance(capital, int) and isinstance(control, int)
    ratio = capital_ratio(int(capital or 0), int(control or 0)) if has_both else None
    summary["rbc_ratio"] = None if ratio is None else f"{ratio:f}"
    return summary
