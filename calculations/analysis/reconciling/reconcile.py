"""Finds the causes of a report's differences from our formula, and not their consequences."""

from calculations.analysis.reconciling.outcome import Difference, Reconciliation
from calculations.analysis.reconciling.stated import Stated
from calculations.engine.filing import Filing
from calculations.engine.result import Result
from calculations.engine.values import Money


def reconcile(stated: Stated) -> Reconciliation:
    rulebook = stated.rulebook
    entered = {at: value for at, value in stated.values.items() if at.cell.is_entered}
    amounts = {
        at: value
        for at, value in stated.values.items()
        if not at.cell.is_entered and isinstance(at.cell.type, Money)
    }
    theirs = Result(rulebook, *rulebook.program.run(entered, amounts))
    causes = tuple(
        Difference(at, amounts[at], ours)
        for at, ours in theirs.displaced.items()
        if (ours or 0) != amounts[at]
    )
    entries = Filing(rulebook, entered)
    return Reconciliation(
        entries, entries.calculate(), theirs, theirs.summary, len(amounts), causes, (), ()
    )
