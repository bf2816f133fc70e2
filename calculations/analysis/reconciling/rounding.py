"""How far two honest calculations of one cell can lie apart.

Other software may carry cents that it does not print, so each amount that it calculated can be half
a dollar from what it shows. That doubt is carried through the formula to the cell.
"""

from collections.abc import Mapping
from decimal import Decimal, localcontext

from calculations.engine.arithmetic import EXACT, ZERO
from calculations.engine.cells import Location
from calculations.engine.expressions import (
    Across,
    AlikeSum,
    Choose,
    Expr,
    Op,
    Ref,
    Sum,
    references,
)
from calculations.engine.result import Result
from calculations.engine.values import Count, Money, Number, Value

_HALF = Decimal("0.5")
_SPREADSHEET_NOISE = Decimal("1e-12")
# A spreadsheet drops trailing zeros, so "1" does not stand for all from 0.5 to 1.5.
_FEWEST_PLACES = 2
# A ratio of a few dollars to a few dollars could be anything, and must not excuse the large
# amount that it multiplies. So a ratio passes on no more doubt than this.
_MOST_DOUBT_OF_A_RATIO = Decimal("0.001")


def places_of(number: Decimal) -> int:
    return -int(number.as_tuple().exponent)


class Rounding:
    """Ask about a cell only once all of its inputs are settled in `result` and `standing`."""

    def __init__(self, result: Result, standing: Mapping[Location, Value]) -> None:
        self._result = result
        self._standing = standing  # their figures that were taken as inputs
        self._doubts: dict[Location, Decimal] = {}
        self._formula_doubts: dict[Location, Decimal] = {}

    def agree(self, at: Location, theirs: Value, ours: Value | None) -> bool:
        kind = at.cell.type
        if not isinstance(theirs, Decimal) or not kind.numeric:
            return theirs == ours
        with localcontext(EXACT):
            gap = abs(theirs - Decimal(ours or 0))
            if not gap or isinstance(kind, Count):
                return not gap
            if not isinstance(kind, Number):
                return gap <= 1 or gap <= 1 + self._of_formula(at)
            unit = Decimal(1).scaleb(-max(places_of(theirs), min(kind.places, _FEWEST_PLACES)))
            gap -= abs(theirs) * _SPREADSHEET_NOISE
            if at.cell.formula is None or not references(at.cell.formula):
                return gap <= unit / 2
            # A ratio may have been cut off, not rounded.
            return gap < unit * Decimal("0.999") + self._of_formula(at)

    def _of_formula(self, at: Location) -> Decimal:
        if at not in self._formula_doubts:
            assert at.cell.formula is not None
            self._formula_doubts[at] = self._of(at.cell.formula, at)
        return self._formula_doubts[at]

    def _of_cell(self, at: Location) -> Decimal:
        if at not in self._doubts:
            self._doubts[at] = self._work_out(at)
        return self._doubts[at]

    def _work_out(self, at: Location) -> Decimal:
        kind, theirs = at.cell.type, self._standing.get(at)
        if not kind.numeric or isinstance(kind, Count):
            return ZERO
        if at.cell.is_entered:
            has_cents = isinstance(kind, Money) and theirs != self._result.at(at)
            return _HALF if theirs is not None and has_cents else ZERO
        own = _HALF if isinstance(kind, Money) and self._result.at(at) else ZERO
        if not isinstance(theirs, Decimal):
            doubt = own + self._of_formula(at)
            is_ratio = isinstance(kind, Number) and kind.places > 0
            return min(doubt, _MOST_DOUBT_OF_A_RATIO) if is_ratio else doubt
        if isinstance(kind, Number):
            return _HALF.scaleb(-max(places_of(theirs), kind.places))
        return own

    def _of(self, node: Expr, home: Location) -> Decimal:
        match node:
            case Ref(key=key):
                cell = self._result.rulebook.cells[key]
                return self._of_cell(Location(cell, home.row if cell.in_rows else None))
            case Sum():
                return sum((self._of(term, home) for term in node.args), ZERO)
            case Across() | AlikeSum():
                column = self._result.rulebook.program.compiler.cell_of(node.args[0])
                return _HALF * self._result.row_count(column.line.page.code)
            case Choose() | Op(operator="if"):
                return self._of(self._result.branch_taken(node, home), home)
            case Op():
                return self._of_operation(node, home)
        return ZERO

    def _of_operation(self, node: Op, home: Location) -> Decimal:
        doubts = [self._of(arg, home) for arg in node.args]
        if node.operator not in ("*", "/", "^", "sqrt") or not any(doubts):
            return max(doubts)
        first, *rest = (abs(Decimal(self._result.evaluate(a, home) or 0)) for a in node.args)
        if node.operator == "*":
            return first * doubts[1] + rest[0] * doubts[0]
        if node.operator == "/":
            if not rest[0]:
                return ZERO
            doubt = (doubts[0] + first / rest[0] * doubts[1]) / rest[0]
            if doubts[1] and isinstance(home.cell.type, Money):
                return min(doubt, _MOST_DOUBT_OF_A_RATIO * max(first / rest[0], Decimal(1)))
            return doubt
        if node.operator == "sqrt":
            return (first + doubts[0]).sqrt() - first.sqrt()
        power = Decimal(self._result.evaluate(node.args[1], home) or 0)
        return abs(power) * first ** int(power - 1) * doubts[0] if first else ZERO
