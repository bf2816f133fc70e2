"""One closure, rounding included, for each of the few formulas that fill most of the blank."""

from collections.abc import Callable, Mapping, Sequence
from operator import itemgetter

from calculations.engine.arithmetic import ZERO, nearest_whole
from calculations.engine.cells import Cell
from calculations.engine.closures import Closure
from calculations.engine.expressions import Const, Expr, Op, Ref, Sum


def whole_dollar_shortcut(formula: Expr, cells: Mapping[str, Cell]) -> Closure | None:
    """For an exact formula of fixed cells, if it has one of the usual shapes."""
    match formula:
        case Ref():
            terms: Sequence[Expr] = (formula,)
            shape: Callable[..., Closure] = _copy
        case Op(operator="*", args=(Op(operator="max", args=(amount, Const(value=0))), rate)):
            terms, shape = (amount, rate), _charge
        case Op(operator="max", args=(Sum(args=(gross, credit), signs=(1, -1)), Const(value=0))):
            match credit:
                case Op(operator="max", args=(positive, Const(value=0))):
                    terms, shape = (gross, positive), _net_of_positive
                case _:
                    terms, shape = (gross, credit), _net
        case Sum(args=terms, signs=(1, -1)):
            shape = _difference
        case Sum(args=terms, signs=signs) if len(signs) > 1 and min(signs) > 0:
            shape = _total
        case _:
            return None
    read = [cells[term.key] for term in terms if isinstance(term, Ref)]
    slots = [cell.slot for cell in read if not cell.in_rows]
    return shape(*slots) if len(slots) == len(terms) else None


def _copy(only: int) -> Closure:
    return lambda memory, row: nearest_whole(memory[only])


def _charge(amount: int, rate: int) -> Closure:
    return lambda memory, row: (
        nearest_whole(value * memory[rate]) if (value := memory[amount]) > ZERO else ZERO
    )


def _net(gross: int, credit: int) -> Closure:
    return lambda memory, row: (
        nearest_whole(memory[gross] - memory[credit]) if memory[gross] > memory[credit] else ZERO
    )


def _net_of_positive(gross: int, credit: int) -> Closure:
    return lambda memory, row: (
        nearest_whole(max(value - max(memory[credit], ZERO), ZERO))
        if (value := memory[gross]) > ZERO
        else ZERO
    )


def _difference(first: int, second: int) -> Closure:
    return lambda memory, row: nearest_whole(memory[first] - memory[second])


def _total(*slots: int) -> Closure:
    fetch = itemgetter(*slots)
    # Most lines are blank, and passing over a zero is quicker than adding it.
    return lambda memory, row: nearest_whole(sum(filter(None, fetch(memory)), ZERO))
