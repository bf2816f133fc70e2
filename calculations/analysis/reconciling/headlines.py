"""The figures of the summary, as a report gives them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from calculations.analysis.reconciling.recalculation import as_held
from calculations.analysis.reconciling.stated import Stated
from calculations.engine.arithmetic import capital_ratio
from calculations.engine.cells import Cell, Location
from calculations.engine.compiled import Rulebook
from calculations.engine.entries import value_as_json
from calculations.engine.expressions import Const, Ref, Sum
from calculations.engine.values import JsonValue

ACL, CAPITAL = "authorized_control_level", "total_adjusted_capital"


def home_of(rulebook: Rulebook, name: str) -> Location | None:
    """The cell that holds a figure of the summary, if one does."""
    match rulebook.summary[name]:
        case Ref(key=key) | Sum(args=(Ref(key=key), Const(value=0)), signs=(1, _)):
            return Location(rulebook.cells[key])  # zero is added to an entry that may be blank
    return None


def with_headlines(stated: Stated) -> Stated:
    """Where ACL or capital is left out, it is what most of the lines that copy it say."""
    carried = {}
    for name in (ACL, CAPITAL):
        at = home_of(stated.rulebook, name)
        if at and at not in stated.values and not at.cell.is_entered:
            copies = map(Location, _copies(stated.rulebook, at.cell))
            if said := Counter(stated.values[copy] for copy in copies if copy in stated.values):
                carried[at] = said.most_common(1)[0][0]
    return replace(stated, values={**stated.values, **carried}, carried=frozenset(carried))


def _copies(rulebook: Rulebook, cell: Cell) -> Iterator[Cell]:
    for reader in rulebook.dependents[cell.key]:
        if isinstance(reader.formula, Ref) and not reader.in_rows:
            yield reader
            yield from _copies(rulebook, reader)


def their_summary(stated: Stated) -> dict[str, JsonValue]:
    summary: dict[str, JsonValue] = {}
    for name in stated.rulebook.summary:
        at = home_of(stated.rulebook, name)
        given = at and at in stated.values
        summary[name] = value_as_json(at, as_held(at, stated.values[at])) if at and given else None
    capital, control = summary[CAPITAL], summary[ACL]
    has_both = isinstance(capital, int) and isinstance(control, int)
    ratio = capital_ratio(int(capital or 0), int(control or 0)) if has_both else None
    summary["rbc_ratio"] = None if ratio is None else f"{ratio:f}"
    return summary
