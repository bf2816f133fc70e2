"""A formula in words, and the text of the blank's "Source" column."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from calculations.engine.cells import Cell, Kind
from calculations.engine.compiled import Rulebook
from calculations.engine.expressions import (
    Across,
    AlikeSum,
    Choose,
    Const,
    Expr,
    Factor,
    Op,
    Ref,
    Sum,
    references,
)
from calculations.engine.pages import Line, Page
from calculations.engine.values import from_day_number

# Words, and the leaves that a caller may print as names or as numbers.
Token = str | Ref | Factor | Across | AlikeSum

COMPANY_RECORDS = "Company Records"
_SOURCE_LIMIT = 150
_LOOSE, _LOGIC, _COMPARE, _ADD, _MULTIPLY, _ATOM = range(6)
_INFIX = {
    "*": (" \u00d7 ", _MULTIPLY),
    "/": (" / ", _MULTIPLY),
    "<": (" < ", _COMPARE),
    "<=": (" \u2264 ", _COMPARE),
    ">": (" > ", _COMPARE),
    ">=": (" \u2265 ", _COMPARE),
    "=": (" = ", _COMPARE),
    "and": (" and ", _LOGIC),
    "or": (" or ", _LOGIC),
}
_FUNCTIONS = {
    "max": "greater of ",
    "min": "lesser of ",
    "sqrt": "square root of ",
    "abs": "size of ",
    "round": "round ",
    "truncate": "round down ",
    "not": "not ",
}
_STATES = {"is_blank": " is blank", "is_yes": " is Yes", "is_no": " is No"}


class Phrase(NamedTuple):
    """A stretch of text, with the cell that it names if it names one."""

    text: str
    cell: Cell | None = None


def tokens(formula: Expr, inside: int = _LOOSE) -> list[Token]:
    found, binding = _tokens(formula)
    return ["[", *found, "]"] if binding < inside else found


def _tokens(node: Expr) -> tuple[list[Token], int]:
    match node:
        case Const():
            return [_literal(node)], _ATOM
        case Ref() | Factor() | Across() | AlikeSum():
            return [node], _ATOM
        case Sum(args=()):
            return ["0"], _ATOM
        case Sum(args=(only,), signs=(1,)):
            return _tokens(only)
        case Sum():
            found: list[Token] = []
            for sign, term in zip(node.signs, node.args, strict=True):
                joint = (" + " if sign > 0 else " \u2212 ") if found else "\u2212" * (sign < 0)
                found += [joint, *tokens(term, _ADD if sign > 0 else _MULTIPLY)]
            return found, _ADD
        case Choose(args=(selector, *options, default)):
            found = ["by ", *tokens(selector, _ATOM), ": "]
            for key, option in zip(node.keys, options, strict=True):
                found += [f"{key} gives ", *tokens(option, _LOGIC), "; "]
            return [*found, "otherwise ", *tokens(default, _LOGIC)], _LOOSE
        case Op():
            return _operation(node)
    raise TypeError(f"{type(node).__name__} has no wording.")


def _operation(node: Op) -> tuple[list[Token], int]:
    first, *others = node.args
    if node.operator == "if":
        then, otherwise = tokens(others[0], _LOGIC), tokens(others[1])
        return ["if ", *tokens(first), " then ", *then, ", otherwise ", *otherwise], _LOOSE
    if node.operator == "^":
        squared = isinstance(others[0], Const) and others[0].value == 2
        exponent: list[Token] = ["\u00b2"] if squared else ["^", *tokens(others[0], _ATOM)]
        return [*tokens(first, _ATOM), *exponent], _ATOM
    if node.operator in _STATES:
        return [*tokens(first, _ATOM), _STATES[node.operator]], _COMPARE
    if node.operator in _INFIX:
        joint, binding = _INFIX[node.operator]
        left = tokens(first, binding + (binding == _LOGIC))
        right = binding if node.operator == "*" else binding + 1
        return _joined([left, *(tokens(arg, right) for arg in others)], joint), binding
    arguments = _joined((tokens(arg, _LOGIC) for arg in node.args), ", ")
    return [_FUNCTIONS[node.operator], "[", *arguments, "]"], _ATOM


def _joined(parts: Iterable[list[Token]], joint: str) -> list[Token]:
    found: list[Token] = []
    for part in parts:
        found += [joint, *part] if found else part
    return found


def _literal(node: Const) -> str:
    if isinstance(node.value, Decimal):
        return from_day_number(node.value).isoformat() if node.is_date else f"{node.value:,f}"
    if isinstance(node.value, bool):
        return "Yes" if node.value else "No"
    return "blank" if node.value is None else node.value.replace("_", " ")


def cell_name(cell: Cell, seen_from: Cell | None = None) -> str:
    """A cell as the blank cites it, leaving out what it shares with the citing cell."""
    column = cell.column
    column_name = f"Column ({column.label})" if column.is_numbered else column.heading
    line_name = "" if cell.in_rows else f"Line ({cell.line.number})"
    if seen_from is None or seen_from.line.page is not cell.line.page:
        return f"{cell.line.page.code} {column_name} {line_name}".strip()
    if seen_from.line is cell.line or cell.in_rows:
        return column_name
    if seen_from.column_name == cell.column_name or len(cell.line.cells) == 1:
        return line_name
    return f"{column_name} {line_name}"


def phrases(rulebook: Rulebook, formula: Expr, seen_from: Cell | None = None) -> list[Phrase]:
    """A formula with cells as the blank cites them, and factors as their values."""
    if run := _run_of_lines(rulebook, formula):
        first, last = (Phrase(cell_name(cell, seen_from), cell) for cell in run)
        return [Phrase("Sum of "), first, Phrase(" through "), last]
    return [leaf_phrase(rulebook, token, seen_from) for token in tokens(formula)]


def leaf_phrase(rulebook: Rulebook, token: Token, seen_from: Cell | None = None) -> Phrase:
    if isinstance(token, str):
        return Phrase(token)
    if isinstance(token, Factor):
        return Phrase(f"{rulebook.factors[token.name].value:,f}")
    cell, *others = (rulebook.cells[key] for key in references(token))
    name = cell_name(cell, seen_from)
    if isinstance(token, AlikeSum):
        alike = " and ".join(other.column.heading for other in others)
        name = f"sum of {name} over rows with the same {alike}"
    elif isinstance(token, Across):
        lead = {"sum": "sum of", "count": "rows with", "largest": f"rank {token.rank} of"}
        name = f"{lead[token.kind]} {name}{_filters(token, others)}"
    return Phrase(name, cell)


def _filters(node: Across, columns: Sequence[Cell]) -> str:
    clauses = [
        f"{cell.column.heading} is {' or '.join(cell.type.show(value) for value in accepted)}"
        for cell, accepted in zip(columns, node.accepted, strict=False)
    ]
    return f" where {' and '.join(clauses)}" if clauses else ""


def _run_of_lines(rulebook: Rulebook, formula: Expr) -> tuple[Cell, Cell] | None:
    """The ends of a sum of four or more lines that follow one another in one column."""
    if not isinstance(formula, Sum) or len(formula.args) < 4 or -1 in formula.signs:
        return None
    cells = [rulebook.cells[term.key] for term in formula.args if isinstance(term, Ref)]
    if len(cells) != len(formula.args) or cells[0].in_rows:
        return None
    lines = cells[0].line.page.lines
    start = lines.index(cells[0].line)
    following = [line.cells.get(cells[0].column_name) for line in lines[start : start + len(cells)]]
    return (cells[0], cells[-1]) if following == cells else None


def formula_text(rulebook: Rulebook, cell: Cell) -> str:
    if cell.formula is None:
        return ""
    return _sentence(phrases(rulebook, cell.formula, cell))


def _sentence(parts: Iterable[Phrase]) -> str:
    text = "".join(part.text for part in parts)
    return text[:1].upper() + text[1:]


def _abridged(parts: Iterable[Phrase], home: Page) -> list[Phrase]:
    """Another page's column is named once: "LR042 Column (4) Line (9) + (10) + (11)"."""
    abridged, previous = [], None
    for part in parts:
        if cell := part.cell:
            column = (cell.line.page, cell.column_name)
            if column == previous and cell.line.page is not home and not cell.in_rows:
                part = Phrase(f"({cell.line.number})", cell)
            previous = column
        abridged.append(part)
    return [part for part in abridged if part.text]


@lru_cache(maxsize=16384)
def line_source(rulebook: Rulebook, line: Line) -> tuple[Phrase, ...]:
    """What the blank prints in a line's "Source" column."""
    if line.source:
        return (Phrase(line.source),)
    cells = [line.cells[name] for name in line.page.columns if name in line.cells]
    for cell in cells:
        if cell.kind is Kind.STATEMENT:
            return (Phrase(str(cell.spec.citation)),)
        if cell.kind is Kind.MANUAL:
            printed = f"; see {cell.spec.citation}" if cell.spec.citation else ""
            return (Phrase(COMPANY_RECORDS + printed),)
        if cell.formula is not None and references(cell.formula):
            parts = _abridged(phrases(rulebook, cell.formula, cell), line.page)
            if len(_sentence(parts)) > _SOURCE_LIMIT:
                return (Phrase("Calculated"),)
            return (parts[0]._replace(text=_sentence(parts[:1])), *parts[1:])
    return ()


def line_source_text(rulebook: Rulebook, line: Line) -> str:
    return "".join(part.text for part in line_source(rulebook, line))
