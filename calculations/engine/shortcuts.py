"""One closure, rounding included, for each of the few formulas that fill most of the blank."""

from collections.abc import Mapping
from decimal import ROUND_HALF_UP
from operator import itemgetter

from calculations.engine.arithmetic import ZERO
from calculations.engine.cells import Cell
from calculations.engine.closures import Closure
from calculations.engine.expressions import Const, Expr, Op, Ref, Sum


def whole_dollar_shortcut(formula: Expr, cells: Mapping[str, Cell]) -> Closure | None:
    """For an exact formula of fixed cells, if it has one of the usual shapes."""
    read = [cells[node.key] for node in formula.walk() if isinstance(node, Ref)]
    if any(cell.in_rows for cell in read):
        return None
    slots = [cell.slot for cell in read]
    match formula:
        case Ref():
            (only,) = slots
            return lambda memory, row: memory[only].to_integral_value(ROUND_HALF_UP)
        case Op(operator="*", args=(Op(operator="max", args=(Ref(), Const(value=0))), Ref())):
            amount, rate = slots
            return lambda memory, row: (
                (value * memory[rate]).to_integral_value(ROUND_HALF_UP)
                if (value := memory[amount]) > ZERO
                else ZERO
            )
        case Op(operator="max", args=(Sum(args=(Ref(), Ref()), signs=(1, -1)), Const(value=0))):
            gross, credit = slots
            return lambda memory, row: (
                (memory[gross] - memory[credit]).to_integral_value(ROUND_HALF_UP)
                if memory[gross] > memory[credit]
                else ZERO
            )
        case Op(
            operator="max",
            args=(
                Sum(args=(Ref(), Op(operator="max", args=(Ref(), Const(value=0)))), signs=(1, -1)),
                Const(value=0),
            ),
        ):
            gross, credit = slots
            return lambda memory, row: (
                max(value - max(memory[credit], ZERO), ZERO).to_integral_value(ROUND_HALF_UP)
                if (value := memory[gross]) > ZERO
                else ZERO
            )
        case Sum(args=(Ref(), Ref()), signs=(1, -1)):
            first, second = slots
            return lambda memory, row: (memory[first] - memory[second]).to_integral_value(
                ROUND_HALF_UP
            )
        case Sum(args=(_, _, *_) as terms, signs=signs) if min(signs) > 0 and all(
            isinstance(term, Ref) for term in terms
        ):
            # Most lines are blank, and passing over a zero is quicker than adding it.
            fetch = itemgetter(*slots)
            return lambda memory, row: sum(filter(None, fetch(memory)), ZERO).to_integral_value(
                ROUND_HALF_UP
            )
    return None
