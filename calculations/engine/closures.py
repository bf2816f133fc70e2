"""Turns a formula tree into a function of the program's memory and the current row."""

import operator
from collections.abc import Callable, Mapping, Sequence
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from functools import cache, lru_cache
from typing import Any

from calculations.engine.arithmetic import BLANK, ZERO, to_places
from calculations.engine.cells import Cell
from calculations.engine.errors import RulebookError
from calculations.engine.expressions import Across, Choose, Const, Expr, Factor, Op, Ref, Sum
from calculations.engine.factors import FactorValue

Memory = list[Any]
Closure = Callable[[Memory, Memory], Any]


def _divide(top: Decimal, bottom: Decimal) -> Decimal:
    return top / bottom if bottom else ZERO


def _power(base: Decimal, exponent: Decimal) -> Decimal:
    return base ** int(exponent) if base else ZERO


_UNARY: dict[str, Callable[[Any], Any]] = {
    "sqrt": lambda square: square.sqrt() if square > 0 else ZERO,
    "abs": abs,
    "not": operator.not_,
    "is_blank": lambda value: value is BLANK,
    "is_yes": lambda value: value is True,
    "is_no": lambda value: value is False,
}
_BINARY: dict[str, Callable[[Any, Any], Any]] = {
    "*": operator.mul,
    "/": _divide,
    "^": _power,
    "max": max,
    "min": min,
    "round": lambda number, places: to_places(number, int(places), ROUND_HALF_UP),
    "truncate": lambda number, places: to_places(number, int(places), ROUND_DOWN),
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
}


def _giving(value: Any) -> Closure:
    return lambda memory, row: value


@cache
def _reader(slot: int, in_rows: bool) -> Closure:
    return (lambda memory, row: row[slot]) if in_rows else (lambda memory, row: memory[slot])


def _if(test: Closure, then: Closure, otherwise: Closure) -> Closure:
    return lambda memory, row: then(memory, row) if test(memory, row) else otherwise(memory, row)


def _of_one(apply: Callable[[Any], Any], only: Closure) -> Closure:
    return lambda memory, row: apply(only(memory, row))


def _of_two(name: str, first: Closure, second: Closure) -> Closure:
    # Comparing takes a third of the time of calling `max`. A tie goes to the first, as there.
    if name == "max":
        return lambda memory, row: (
            b if (a := first(memory, row)) < (b := second(memory, row)) else a
        )
    if name == "min":
        return lambda memory, row: (
            b if (a := first(memory, row)) > (b := second(memory, row)) else a
        )
    if name == "*":
        return lambda memory, row: first(memory, row) * second(memory, row)
    apply = _BINARY[name]
    return lambda memory, row: apply(first(memory, row), second(memory, row))


def _with_constant(name: str, first: Closure, constant: Any) -> Closure:
    if name == "max":
        return lambda memory, row: constant if (a := first(memory, row)) < constant else a
    apply = _BINARY[name]
    return lambda memory, row: apply(first(memory, row), constant)


def _slot_with_constant(name: str, slot: int, constant: Any) -> Closure:
    if name == "max":
        return lambda memory, row: constant if (a := memory[slot]) < constant else a
    apply = _BINARY[name]
    return lambda memory, row: apply(memory[slot], constant)


def _with_slot(name: str, first: Closure, slot: int) -> Closure:
    if name == "min":
        return lambda memory, row: b if (a := first(memory, row)) > (b := memory[slot]) else a
    apply = _BINARY[name]
    return lambda memory, row: apply(first(memory, row), memory[slot])


def _of_many(fold: Callable[[list[Any]], Any], parts: list[Closure]) -> Closure:
    return lambda memory, row: fold([part(memory, row) for part in parts])


def _charge(amount: int, rate: int) -> Closure:
    """`max(amount, 0) x factor` is most of the blank, so it gets one closure, not four."""
    return lambda memory, row: value * memory[rate] if (value := memory[amount]) > ZERO else ZERO


def _until(decisive: bool, tests: list[Closure]) -> Closure:
    """`any` or `all`, without the generator that would cost more than most crosschecks do."""

    def decide(memory: Memory, row: Memory) -> bool:
        for test in tests:
            if bool(test(memory, row)) is decisive:
                return decisive
        return not decisive

    return decide


class Compiler:
    def __init__(
        self,
        cells: Mapping[str, Cell],
        factors: Mapping[str, FactorValue],
        table_slots: Mapping[str, int],
    ) -> None:
        self._cells = cells
        self._factors = factors
        self._table_slots = table_slots
        # For the parts of formulas that are evaluated again and again after a calculation.
        self.compile_once = lru_cache(maxsize=8192)(self.compile)

    def compile(self, node: Expr) -> Closure:
        if type(node) is Ref:
            cell = self._cells[node.key]
            return _reader(cell.slot, cell.in_rows)
        if type(node) is Op:
            return self._operation(node)
        if type(node) is Sum:
            return self._sum(node)
        if type(node) is Const or type(node) is Factor:
            return _giving(self._constant(node))
        if type(node) is Choose:
            return self._choose(node)
        if type(node) is Across:
            return self._across(node)
        raise RulebookError(f"{type(node).__name__} cannot stand inside another formula.")

    def cell_of(self, node: Expr) -> Cell:
        if not isinstance(node, Ref):
            raise RulebookError("A list column must be named directly.")
        return self._cells[node.key]

    def _constant(self, node: Const | Factor) -> Any:
        if isinstance(node, Factor):
            return self._factors[node.name].value
        return BLANK if node.value is None else node.value

    def _fixed_slot(self, node: Expr) -> int | None:
        if isinstance(node, Ref) and not (cell := self._cells[node.key]).in_rows:
            return cell.slot
        return None

    def _sum(self, node: Sum) -> Closure:
        if -1 not in node.signs:
            return self._adder(node.args)
        signed = list(zip(node.signs, node.args, strict=True))
        plus = self._adder([term for sign, term in signed if sign > 0])
        minus = self._adder([term for sign, term in signed if sign < 0])
        return lambda memory, row: plus(memory, row) - minus(memory, row)

    def _adder(self, terms: Sequence[Expr]) -> Closure:
        if len(terms) == 1:
            return self.compile(terms[0])
        slots = [slot for slot in map(self._fixed_slot, terms) if slot is not None]
        if terms and len(slots) == len(terms):
            fetch = operator.itemgetter(*slots)
            return lambda memory, row: sum(fetch(memory), ZERO)
        parts = [self.compile(term) for term in terms]
        if len(parts) == 2:
            first, second = parts
            return lambda memory, row: ZERO + first(memory, row) + second(memory, row)

        def add(memory: Memory, row: Memory) -> Decimal:
            running = ZERO
            for part in parts:
                running += part(memory, row)
            return running

        return add

    def _operation(self, node: Op) -> Closure:
        name, args = node.operator, node.args
        if name == "*" and (charge := self._charge(node)):
            return charge
        if name in _BINARY and len(args) == 2:
            return self._binary(name, *args)
        parts = list(map(self.compile, args))
        if name == "if":
            return _if(*parts)
        if name in ("and", "or"):
            return _until(name == "or", parts)
        if name in _UNARY:
            return _of_one(_UNARY[name], parts[0])
        return _of_many(max if name == "max" else min, parts)

    def _binary(self, name: str, first: Expr, second: Expr) -> Closure:
        if isinstance(second, (Const, Factor)):
            if (slot := self._fixed_slot(first)) is not None:
                return _slot_with_constant(name, slot, self._constant(second))
            return _with_constant(name, self.compile(first), self._constant(second))
        if (slot := self._fixed_slot(second)) is not None:
            return _with_slot(name, self.compile(first), slot)
        return _of_two(name, self.compile(first), self.compile(second))

    def _charge(self, node: Op) -> Closure | None:
        match node.args:
            case (Op(operator="max", args=(amount, Const(value=0))), rate):
                amount_slot, rate_slot = self._fixed_slot(amount), self._fixed_slot(rate)
                if amount_slot is not None and rate_slot is not None:
                    return _charge(amount_slot, rate_slot)
        return None

    def _choose(self, node: Choose) -> Closure:
        selector, *outcomes, default = (self.compile(arg) for arg in node.args)
        options = dict(zip(node.keys, outcomes, strict=True))
        return lambda memory, row: options.get(selector(memory, row), default)(memory, row)

    def _across(self, node: Across) -> Closure:
        column, *filtered = (self.cell_of(arg) for arg in node.args)
        table, slot = self._table_slots[column.line.page.code], column.slot
        filters = list(zip((cell.slot for cell in filtered), node.accepted, strict=True))

        def numbers(memory: Memory) -> list[Decimal]:
            rows = memory[table].values()
            if not rows:
                return []
            for place, accepted in filters:
                rows = [row for row in rows if row[place] is not BLANK and row[place] in accepted]
            return [row[slot] for row in rows if row[slot] is not BLANK]

        if node.kind == "sum":
            return lambda memory, row: sum(numbers(memory), ZERO)
        if node.kind == "count":
            return lambda memory, row: Decimal(len(numbers(memory)))

        def largest(memory: Memory, row: Memory) -> Decimal:
            ranked = sorted(numbers(memory), reverse=True)
            return ranked[node.rank - 1] if node.rank <= len(ranked) else ZERO

        return largest
