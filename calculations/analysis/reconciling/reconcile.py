"""Finds the causes of a report's differences from our formula, and not their consequences."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from decimal import Decimal

from calculations.analysis.probe import Probe
from calculations.analysis.reconciling.gaps import uncheckable
from calculations.analysis.reconciling.implied import FactorEvidence
from calculations.analysis.reconciling.outcome import Difference, Reconciliation
from calculations.analysis.reconciling.recalculation import Recalculation, as_held, recalculate
from calculations.analysis.reconciling.stated import Stated
from calculations.engine.arithmetic import EXACT, capital_ratio
from calculations.engine.cells import Location
from calculations.engine.entries import Override, value_as_json
from calculations.engine.expressions import Ref
from calculations.engine.filing import Filing
from calculations.engine.values import JsonValue, Money, Value

_ACL, _CAPITAL = "authorized_control_level", "total_adjusted_capital"
_DEEPEST_NESTING = 8  # of figures taken as given, each resting on the last


def reconcile(stated: Stated) -> Reconciliation:
    recalculation = recalculate(stated)
    lacking = uncheckable(recalculation)
    evidence = FactorEvidence(recalculation, lacking)
    entries = Filing(stated.rulebook, recalculation.entries)
    probe = _taking_as_given(entries, recalculation, lacking)

    def difference(at: Location) -> Difference:
        theirs, ours = recalculation.theirs(at), recalculation.ours[at]
        if at in lacking:
            without = probe.summary_with({at: _moved(probe.result.at(at), theirs, ours)})
            before, after = without, probe.result.summary
        else:
            moved = _moved(probe.result.at(at), ours, theirs)
            before, after = probe.result.summary, probe.summary_with({at: moved})
        return Difference(
            at,
            theirs,
            ours,
            effect_on_acl=after[_ACL] - before[_ACL],
            effect_on_capital=after[_CAPITAL] - before[_CAPITAL],
            factor=evidence.explained.get(at),
            lacking=lacking.get(at, ()),
        )

    return Reconciliation(
        entries=entries,
        ours=probe.result,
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


def _taking_as_given(
    entries: Filing, recalculation: Recalculation, unchecked: Collection[Location]
) -> Probe:
    """Our calculation, with what the missing pages added to each unchecked figure added again."""
    figures = {at: recalculation.theirs(at) for at in unchecked}
    for _ in range(_DEEPEST_NESTING):
        overrides = {at: Override(value, "As reported") for at, value in figures.items()}
        probe = Probe(replace(entries, overrides=overrides))
        settled = figures
        figures = {
            at: _moved(ours, recalculation.ours[at], recalculation.theirs(at))
            for at, ours in probe.result.displaced.items()
        }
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
    capital, control = summary[_CAPITAL], summary[_ACL]
    has_both = isinstance(capital, int) and isinstance(control, int)
    ratio = capital_ratio(int(capital or 0), int(control or 0)) if has_both else None
    summary["rbc_ratio"] = None if ratio is None else f"{ratio:f}"
    return summary
