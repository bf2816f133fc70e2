"""Where a cell's figure goes: the cells that read it, and its way up to ACL or to TAC."""

import heapq
from itertools import count

from calculations.engine.cells import Cell, Location
from calculations.engine.compiled import Rulebook
from calculations.engine.expressions import Across, Ref, Sum, references
from calculations.engine.recorded import Recorded

_DESTINATIONS = {"ACL": "authorized_control_level", "TAC": "total_adjusted_capital"}
# Most charges reach ACL sooner through their tax effect, or through a line that is empty.
_COST_IF_SUBTRACTED = 100
_COST_IF_EMPTY = 20


def headline_cell(rulebook: Rulebook, name: str) -> Cell:
    """The cell that one of the summary's figures stands in."""
    return rulebook.cells[references(rulebook.summary[name])[0]]


def counts_row(figures: Recorded, total: Across, row: int) -> bool:
    """Whether a list's row passes the filters of a total over it."""
    cells = [figures.rulebook.cells[key] for key in references(total)]
    return all(
        figures.value(Location(cell, row)) in accepted
        for cell, accepted in zip(cells[1:], total.accepted, strict=False)
    )


def readers(figures: Recorded, location: Location) -> list[Location]:
    """The cells whose formulas read this one. A list's first row stands for all of its rows."""
    found = []
    for reader in figures.rulebook.dependents[location.cell.key]:
        if not reader.in_rows:
            if location.row is None or _takes_row(figures, reader, location.row):
                found.append(Location(reader))
        elif reader.line is location.cell.line:
            found.append(Location(reader, location.row))
        else:
            found += [Location(reader, row) for row in figures.rows(reader.line.page.code)[:1]]
    return found


def _takes_row(figures: Recorded, reader: Cell, row: int) -> bool:
    assert reader.formula is not None
    totals = (node for node in reader.formula.walk() if isinstance(node, Across))
    return any(counts_row(figures, total, row) for total in totals)


def trail(figures: Recorded, start: Location) -> tuple[str | None, list[Location]]:
    """The plainest way from a cell to ACL or, failing that, to TAC, and which it reaches."""
    ends = {to: Location(headline_cell(figures.rulebook, n)) for to, n in _DESTINATIONS.items()}
    ways: dict[Location, list[Location]] = {}
    tiebreak = count()
    pending: list[tuple[int, int, Location, list[Location]]] = [(0, next(tiebreak), start, [])]
    while pending and ends["ACL"] not in ways:
        cost, _, here, way = heapq.heappop(pending)
        if here in ways:
            continue
        ways[here] = way
        for reader in readers(figures, here):
            further = cost + _cost(figures, here.cell, reader)
            heapq.heappush(pending, (further, next(tiebreak), reader, [*way, reader]))
    return next(((to, ways[end]) for to, end in ends.items() if ways.get(end)), (None, []))


def _cost(figures: Recorded, cell: Cell, reader: Location) -> int:
    formula = reader.cell.formula
    subtracted = isinstance(formula, Sum) and any(
        sign < 0 and isinstance(term, Ref) and term.key == cell.key
        for sign, term in zip(formula.signs, formula.args, strict=True)
    )
    return 1 + _COST_IF_SUBTRACTED * subtracted + _COST_IF_EMPTY * (not figures.value(reader))
