"""Formula trees. One tree is evaluated, printed as text and rendered for Excel."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields, replace
from datetime import date
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple, TypeAlias

from calculations.engine.values import day_number

Operand: TypeAlias = "Expr | Decimal | int | str | bool | date"

Operator = Literal[
    "*", "/", "^", "max", "min", "sqrt", "abs", "round", "truncate",
    "<", "<=", ">", ">=", "=", "and", "or", "not", "is_blank", "is_yes", "is_no", "if",
]  # fmt: skip


class Contents(NamedTuple):
    """What a formula holds, each once, in order."""

    references: tuple[str, ...]
    factors: tuple[str, ...]
    operators: tuple[str, ...]
    has_rules: bool


@dataclass(frozen=True, eq=False)
class Expr:
    """A blank cell counts as zero, and so does a division by zero; see `is_blank` and `ratio`."""

    @property
    def children(self) -> tuple[Expr, ...]:
        return ()

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return self

    @cached_property
    def contents(self) -> Contents:
        """Linking, ordering and compiling all ask, so the tree is walked once for them."""
        keys: dict[str, None] = {}
        factors: dict[str, None] = {}
        operators: dict[str, None] = {}
        has_rules = False
        for node in self.walk():
            if type(node) is Ref:
                keys[node.key] = None
            elif type(node) is Op:
                operators[node.operator] = None
            elif type(node) is Factor:
                factors[node.name] = None
            elif type(node) is Rule:
                has_rules = True
        return Contents(tuple(keys), tuple(factors), tuple(operators), has_rules)

    def walk(self) -> Iterator[Expr]:
        found: list[Expr] = []
        self._gather(found)
        return iter(found)

    def _gather(self, found: list[Expr]) -> None:
        found.append(self)

    def rewrite(self, change: Callable[[Expr], Expr]) -> Expr:
        """With `change` applied to every node, leaves first. What it leaves alone is shared."""
        return change(self)

    def __add__(self, other: Operand) -> Expr:
        return self._extended(1, expr(other))

    def __sub__(self, other: Operand) -> Expr:
        return self._extended(-1, expr(other))

    def _extended(self, sign: int, term: Expr) -> Expr:
        return Sum((self, term), (1, sign))

    def __radd__(self, other: Operand) -> Expr:
        return expr(other) + self

    def __rsub__(self, other: Operand) -> Expr:
        return expr(other) - self

    def __neg__(self) -> Expr:
        return Sum((self,), (-1,))

    def __mul__(self, other: Operand) -> Expr:
        return op("*", self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return op("*", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return op("/", self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return op("/", other, self)

    def __pow__(self, whole_exponent: Operand) -> Expr:
        return op("^", self, whole_exponent)

    def __lt__(self, other: Operand) -> Expr:
        return op("<", self, other)

    def __le__(self, other: Operand) -> Expr:
        return op("<=", self, other)

    def __gt__(self, other: Operand) -> Expr:
        return op(">", self, other)

    def __ge__(self, other: Operand) -> Expr:
        return op(">=", self, other)

    def equals(self, other: Operand) -> Expr:
        return op("=", self, other)

    def __and__(self, other: Expr) -> Expr:
        return op("and", condition(self), condition(other))

    def __or__(self, other: Expr) -> Expr:
        return op("or", condition(self), condition(other))

    def __invert__(self) -> Expr:
        return op("not", condition(self))

    def __bool__(self) -> bool:
        raise TypeError("A formula has no truth value; use when(), & and |.")


@dataclass(frozen=True, eq=False)
class Const(Expr):
    """A literal. None is the blank."""

    value: Decimal | str | bool | None
    is_date: bool = False


@dataclass(frozen=True, eq=False)
class Ref(Expr):
    """A cell, by its lasting name `PAGE.line.column`. A list page's row is the line `row`."""

    key: str


@dataclass(frozen=True, eq=False)
class Factor(Expr):
    name: str


@dataclass(frozen=True, eq=False)
class Branch(Expr):
    args: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.args

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return replace(self, args=children)

    def _gather(self, found: list[Expr]) -> None:
        found.append(self)
        for child in self.args:
            child._gather(found)

    def rewrite(self, change: Callable[[Expr], Expr]) -> Expr:
        children = tuple([child.rewrite(change) for child in self.args])
        return change(self if children == self.args else self.with_children(children))


@dataclass(frozen=True, eq=False)
class Sum(Branch):
    signs: tuple[int, ...]

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return Sum(children, self.signs)

    def _extended(self, sign: int, term: Expr) -> Expr:
        return Sum((*self.args, term), (*self.signs, sign))


@dataclass(frozen=True, eq=False)
class Op(Branch):
    operator: Operator

    def with_children(self, children: tuple[Expr, ...]) -> Expr:
        return Op(children, self.operator)


@dataclass(frozen=True, eq=False)
class Choose(Branch):
    """`args` is the selector, an option for each of `keys`, and the default."""

    keys: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Across(Branch):
    """One figure from a list page's rows. `args` is the column, then each column filtered on."""

    kind: Literal["sum", "count", "largest"]
    accepted: tuple[tuple[str | bool, ...], ...] = ()
    rank: int = 1


@dataclass(frozen=True, eq=False)
class AlikeSum(Branch):
    """In a row: the sum of the first column over the rows that match it in the other columns."""


@dataclass(frozen=True, eq=False)
class Rule(Branch):
    """A named formula that an overlay can replace everywhere at once."""

    name: str
    parameters: tuple[str, ...]


def expr(operand: Operand) -> Expr:
    if isinstance(operand, Expr):
        return operand
    if isinstance(operand, (str, bool, Decimal)):
        return Const(operand)
    if isinstance(operand, int):
        return _whole_number(operand)
    if isinstance(operand, date):
        return Const(day_number(operand), is_date=True)
    raise TypeError(f"{operand!r} cannot stand in a formula; floats are never exact.")


@lru_cache(maxsize=256)
def _whole_number(number: int) -> Const:
    return Const(Decimal(number))


def op(operator: Operator, *operands: Operand) -> Expr:
    return Op(tuple(map(expr, operands)), operator)


def condition(test: Expr) -> Expr:
    """A yes-or-no cell used as a test is true only if it says yes."""
    return op("is_yes", test) if isinstance(test, Ref) else test


def may_be_blank(formula: Expr) -> bool:
    if type(formula) is Choose or (type(formula) is Op and formula.operator == "if"):
        return any(map(may_be_blank, formula.args[1:]))
    return type(formula) is Const and formula.value is None


def references(formula: Expr) -> list[str]:
    """The lasting names of the cells that a formula reads, each once, in order."""
    return list(formula.contents.references)


def factor_names(formula: Expr) -> list[str]:
    return list(formula.contents.factors)


def signature(formula: Expr) -> str:
    """A spelling of the tree that changes exactly when its meaning does."""
    if type(formula) is Ref:
        return f"({formula.key!r},)"
    if type(formula) is Const:
        return f"({formula.value!r}, {formula.is_date})"
    if type(formula) is Factor:
        return f"({formula.name!r},)"
    if type(formula) is Op:
        head = f"Op['{formula.operator}']"
    elif type(formula) is Sum:
        head = f"Sum[{formula.signs}]"
    else:
        settings = [getattr(formula, field.name) for field in fields(formula)[1:]]
        head = f"{type(formula).__name__}{settings}"
    return f"{head}({','.join([signature(child) for child in formula.children])})"
