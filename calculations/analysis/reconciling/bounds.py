"""The least and the most that a formula could give, whatever some unknown entries were.

Each term is bounded alone, so the range may be wider than the truth, and is never narrower.
"""

from collections.abc import Callable, Iterable
from decimal import Decimal, localcontext
from functools import reduce

from calculations.engine.arithmetic import EXACT, ZERO
from calculations.engine.cells import Location
from calculations.engine.expressions import Across, AlikeSum, Choose, Expr, Op, Ref, Sum
from calculations.engine.result import Result
from calculations.engine.values import Money

Range = tuple[Decimal, Decimal]
_ENDLESS = Decimal("Infinity")
_ANY: Range = (-_ENDLESS, _ENDLESS)


class Bounds:
    def __init__(self, result: Result, is_unknown: Callable[[Expr, Location], bool]) -> None:
        """`is_unknown` says whether part of a cell's formula rests on an unknown entry."""
        self._result = result
        self._is_unknown = is_unknown
        self._found: dict[Location, Range] = {}

    def nearest(self, at: Location, figure: Decimal) -> Decimal:
        """The figure itself, if the cell could hold it."""
        with localcontext(EXACT):
            low, high = self._of_cell(at)
        return min(max(figure, low), high)

    def _of_cell(self, at: Location) -> Range:
        if at.cell.formula is None or not at.cell.type.numeric:
            return _ANY
        if at not in self._found:
            low, high = self._of(at.cell.formula, at)
            if isinstance(at.cell.type, Money):
                low, high = low.to_integral_value(), high.to_integral_value()
            self._found[at] = (low, high)
        return self._found[at]

    def _is_known(self, node: Expr, home: Location) -> bool:
        if home.cell.in_rows and home.row is None:  # any row that a missing list might have
            return not any(isinstance(part, Ref) for part in node.walk())
        return not self._is_unknown(node, home)

    def _of(self, node: Expr, home: Location) -> Range:
        if self._is_known(node, home):
            value = self._result.evaluate(node, home) or ZERO
            return (value, value) if isinstance(value, Decimal) else _ANY
        match node:
            case Ref(key=key):
                cell = self._result.rulebook.cells[key]
                if home.cell.in_rows and not cell.in_rows:
                    return self._of(node, Location(cell))
                return self._of_cell(Location(cell, home.row if cell.in_rows else None))
            case Sum():
                terms = [
                    _times(self._of(term, home), (Decimal(sign), Decimal(sign)))
                    for sign, term in zip(node.signs, node.args, strict=True)
                ]
                return sum((t[0] for t in terms), ZERO), sum((t[1] for t in terms), ZERO)
            case Across(kind="count"):
                return ZERO, _ENDLESS
            case Across() | AlikeSum():
                column = self._result.rulebook.program.compiler.cell_of(node.args[0])
                return _times(self._of_cell(Location(column)), (ZERO, _ENDLESS))
            case Choose() | Op(operator="if"):
                if self._is_known(node.args[0], home):
                    return self._of(self._result.branch_taken(node, home), home)
                return _spanning(end for arg in node.args[1:] for end in self._of(arg, home))
            case Op():
                return _operated(node, [self._of(arg, home) for arg in node.args])
        return _ANY


def _operated(node: Op, ranges: list[Range]) -> Range:
    low, high = ranges[0]
    match node.operator:
        case "*":
            return reduce(_times, ranges)
        case "max" | "min":
            pick = max if node.operator == "max" else min
            return pick(one[0] for one in ranges), pick(one[1] for one in ranges)
        case "/" if ranges[1][0] >= 0:
            least, most = ranges[1]
            return _times(ranges[0], (1 / most, 1 / least) if least else (ZERO, _ENDLESS))
        case "sqrt":
            return max(low, ZERO).sqrt(), max(high, ZERO).sqrt()
        case "abs":
            return _sizes(low, high)
        case "^" if ranges[1][0] == ranges[1][1] == 2:
            return _times(_sizes(low, high), _sizes(low, high))
    return _ANY


def _sizes(low: Decimal, high: Decimal) -> Range:
    return max(low, -high, ZERO), max(-low, high)


def _times(first: Range, second: Range) -> Range:
    return _spanning(a * b if a and b else ZERO for a in first for b in second)


def _spanning(numbers: Iterable[Decimal]) -> Range:
    ordered = sorted(numbers)
    return ordered[0], ordered[-1]
