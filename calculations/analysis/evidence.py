"""Which factors a filing's ratio really rests on."""

from collections.abc import Iterator
from functools import lru_cache

from calculations.engine.cells import Location
from calculations.engine.compiled import Rulebook
from calculations.engine.expressions import Across, AlikeSum, Choose, Expr, Factor, Op, Ref
from calculations.engine.factors import Evidence, FactorValue
from calculations.engine.result import Result


def unconfirmed_factors(result: Result) -> list[FactorValue]:
    """Follows the summary's figures down through the branches taken and the amounts present."""
    beneath = _unconfirmed_beneath(result.rulebook)
    names: set[str] = set()
    seen: set[Location] = set()
    pending: list[tuple[Expr, Location | None]] = [
        (formula, None) for formula in result.rulebook.summary.values()
    ]
    while pending:
        node, home = pending.pop()
        if beneath[node] <= names:  # nothing new can be found down there
            continue
        if isinstance(node, Factor):
            names.add(node.name)
        elif isinstance(node, Ref | Across | AlikeSum):
            for location in _cells_read(result, node, home):
                formula = location.cell.formula
                if not (location in seen or formula is None or location in result.displaced):
                    seen.add(location)
                    pending.append((formula, location))
        else:
            pending += [(part, home) for part in _parts_that_count(result, node, home)]
    return [factor for name, factor in result.rulebook.factors.items() if name in names]


@lru_cache(maxsize=8)
def _unconfirmed_beneath(rulebook: Rulebook) -> dict[Expr, frozenset[str]]:
    """For each part of each formula, the unconfirmed factors that it could rest on."""
    beneath: dict[Expr, frozenset[str]] = {}
    nothing: frozenset[str] = frozenset()

    def visit(node: Expr) -> frozenset[str]:
        if node not in beneath:
            if isinstance(node, Factor):
                unconfirmed = rulebook.factors[node.name].evidence is Evidence.UNCONFIRMED
                beneath[node] = frozenset([node.name]) if unconfirmed else nothing
            elif isinstance(node, Ref):
                formula = rulebook.cells[node.key].formula
                beneath[node] = nothing if formula is None else visit(formula)
            else:
                beneath[node] = nothing.union(*map(visit, node.children)) or nothing
        return beneath[node]

    # In the order of calculation, so that the recursion never goes deeper than one formula.
    for formula in (*(cell.formula for cell in rulebook.program.order), *rulebook.summary.values()):
        assert formula is not None
        visit(formula)
    return beneath


def _cells_read(result: Result, node: Expr, home: Location | None) -> Iterator[Location]:
    if isinstance(node, Ref):
        cell = result.rulebook.cells[node.key]
        yield Location(cell, home.row if home and cell.in_rows else None)
        return
    for column in node.children:
        cell = result.rulebook.program.compiler.cell_of(column)
        if isinstance(node, AlikeSum):  # every row is reached through the page's total anyway
            yield Location(cell, home.row if home else None)
        else:
            yield from (Location(cell, row) for row in result.rows(cell.line.page.code))


def _parts_that_count(result: Result, node: Expr, home: Location | None) -> tuple[Expr, ...]:
    match node:
        case Op(operator="if") | Choose():
            return (node.args[0], result.branch_taken(node, home))
        case Op(operator="*" | "/") if not result.evaluate(node, home):
            # A factor of zero on a real amount is still in use; any factor on nothing is not.
            zeros = [part for part in node.args if not result.evaluate(part, home)]
            return (zeros[0],) if zeros else ()
        case Op(operator="max" | "min"):
            value = result.evaluate(node, home) or 0
            return tuple(p for p in node.args if (result.evaluate(p, home) or 0) == value)
    return node.children
