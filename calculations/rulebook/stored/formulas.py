"""Formula trees as JSON, and back."""

from decimal import Decimal
from typing import Any, get_args

from calculations.engine.errors import RulebookError, quoted
from calculations.engine.expressions import (
    Across,
    AlikeSum,
    Choose,
    Const,
    Expr,
    Factor,
    Op,
    Operator,
    Ref,
    Sum,
)

_OPERATORS = frozenset(get_args(Operator))


def write_formula(formula: Expr) -> Any:
    # Nearly every node is one of these two, and a class pattern is slow.
    if type(formula) is Ref:
        return formula.key
    if type(formula) is Op:
        return [formula.operator, *map(write_formula, formula.args)]
    parts = map(write_formula, formula.children)
    match formula:
        case Const(value=Decimal() as number, is_date=is_date):
            return ["day" if is_date else "number", str(number)]
        case Const(value=value):
            return ["value", value]
        case Factor(name=name):
            return ["factor", name]
        case Sum(signs=signs):
            return ["sum", "".join("+" if sign > 0 else "-" for sign in signs), *parts]
        case Choose(keys=keys):
            return ["choose", list(keys), *parts]
        case Across(kind=kind, accepted=accepted, rank=rank):
            return ["across", kind, [list(values) for values in accepted], rank, *parts]
        case AlikeSum():
            return ["alike", *parts]
    raise RulebookError(f"A formula of the kind {type(formula).__name__} cannot be stored.")


def read_formula(data: Any) -> Expr:
    if isinstance(data, str):
        return Ref(data)
    match data:
        case [operator, *parts] if operator in _OPERATORS:
            return Op(_read_all(parts), operator)
        case ["factor", str(name)]:
            return Factor(name)
        case ["number" | "day" as kind, str(number)]:
            return Const(Decimal(number), is_date=kind == "day")
        case ["value", str() | bool() | None as value]:
            return Const(value)
        case ["sum", str(signs), *parts] if len(signs) == len(parts):
            return Sum(_read_all(parts), tuple(1 if sign == "+" else -1 for sign in signs))
        case ["choose", list(keys), *parts]:
            return Choose(_read_all(parts), tuple(keys))
        case ["across", "sum" | "count" | "largest" as kind, list(accepted), int(rank), *parts]:
            return Across(_read_all(parts), kind, tuple(map(tuple, accepted)), rank)
        case ["alike", *parts]:
            return AlikeSum(_read_all(parts))
    raise RulebookError(f"{quoted(data)} is not a stored formula.")


def _read_all(parts: list[Any]) -> tuple[Expr, ...]:
    return tuple([read_formula(part) for part in parts])
