"""Tries another value for one factor, without compiling a rulebook for it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache

from calculations.engine.cells import Cell
from calculations.engine.compiled import Rulebook
from calculations.engine.expressions import Const, Expr, Factor, factor_names
from calculations.engine.program import Step


@lru_cache(maxsize=8)
def cells_using(rulebook: Rulebook) -> Mapping[str, Sequence[Cell]]:
    """For each factor, the cells whose own formulas name it, in the order of calculation."""
    users: dict[str, list[Cell]] = defaultdict(list)
    for cell in rulebook.program.order:
        assert cell.formula is not None
        for name in factor_names(cell.formula):
            users[name].append(cell)
    return {name: users.get(name, []) for name in rulebook.factors}


# Every reconciliation tries the same two values for each factor.
@lru_cache(maxsize=4096)
def steps_with(rulebook: Rulebook, name: str, value: Decimal) -> Mapping[Cell, Step]:
    """The steps that would calculate the cells using this factor, if it had this value."""

    def replaced(node: Expr) -> Expr:
        return Const(value) if isinstance(node, Factor) and node.name == name else node

    return {
        cell: rulebook.program.step_for(cell, cell.formula.rewrite(replaced))
        for cell in cells_using(rulebook)[name]
        if cell.formula is not None
    }
