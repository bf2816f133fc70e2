"""Why a cell holds its figure: the formula with its numbers, its factors and its inputs."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from calculations.engine.cells import Location
from calculations.engine.expressions import (
    Across,
    AlikeSum,
    Choose,
    Expr,
    Factor,
    Op,
    Ref,
    references,
)
from calculations.engine.factors import FactorValue
from calculations.engine.recorded import Recorded
from calculations.engine.text import Token, formula_text, leaf_phrase, phrases, tokens
from calculations.engine.trail import counts_row, readers, trail
from calculations.engine.values import JsonValue, Money, Number

ROWS_LISTED = 10
_PLACES_SHOWN = 10


@dataclass(frozen=True)
class Figure:
    """A cell and what it holds."""

    address: str
    caption: str
    column: str
    kind: str
    value: JsonValue
    shown: str
    overridden: bool


@dataclass(frozen=True)
class Part:
    """A stretch of a worked formula. A number that stands in a cell has its address."""

    text: str
    address: str | None = None


@dataclass(frozen=True)
class Decision:
    """A test that the formula made on its way, and how it came out."""

    test: str
    worked: str
    outcome: str


@dataclass(frozen=True)
class Explanation:
    cell: Figure
    used_by: list[Figure]
    trail: list[Figure]  # from the cell that reads this one, up to ACL or TAC
    destination: str | None  # which of those two
    formula: str = ""
    parts: list[Part] = field(default_factory=list)  # of the branch taken
    decisions: list[Decision] = field(default_factory=list)
    factors: list[FactorValue] = field(default_factory=list)
    inputs: list[Figure] = field(default_factory=list)
    rows_left_out: int = 0  # a total over a list names only its largest rows
    citation: str = ""  # where the annual statement has an entered figure

    @property
    def worked(self) -> str:
        return "".join(part.text for part in self.parts)


def explain(figures: Recorded, location: Location) -> Explanation:
    cell, row = location
    own = _figure(figures, location)
    used_by = [_figure(figures, reader) for reader in readers(figures, location)]
    destination, steps = trail(figures, location)
    upward = [_figure(figures, step) for step in steps]
    words = formula_text(figures.rulebook, cell)
    if cell.formula is None or not (row is None or row in figures.rows(cell.line.page.code)):
        citation = str(cell.spec.citation or "")
        return Explanation(own, used_by, upward, destination, words, citation=citation)

    working = _Working(figures, location)
    inputs, rows_left_out = working.inputs()
    return Explanation(
        own,
        used_by,
        upward,
        destination,
        words,
        working.parts(working.taken),
        working.decisions,
        [figures.rulebook.factors[name] for name in dict.fromkeys(working.factor_names())],
        [_figure(figures, source) for source in inputs],
        rows_left_out,
    )


def _figure(figures: Recorded, location: Location) -> Figure:
    cell, value = location.cell, figures.value(location)
    return Figure(
        location.address,
        caption_of(location),
        cell.column.plain_heading,
        cell.kind.value,
        value,
        cell.type.show(value),
        location.address in figures.overridden,
    )


def caption_of(location: Location) -> str:
    cell, row = location
    if row is not None:
        return f"Row {row - cell.line.page.row_numbers[0] + 1}, {cell.column.plain_heading}"
    return cell.line.plain_caption or cell.column.plain_heading


@dataclass(frozen=True)
class Placed:
    """Something said about one cell."""

    location: Location

    @property
    def address(self) -> str:
        return self.location.address

    @property
    def caption(self) -> str:
        return caption_of(self.location)


class _Working:
    """One calculated cell's formula, followed down the branches that it took."""

    def __init__(self, figures: Recorded, home: Location) -> None:
        assert home.cell.formula is not None
        self._figures, self._home = figures, home
        self._rulebook = figures.rulebook
        self._tests: list[Expr] = []
        self.decisions: list[Decision] = []
        self.taken = self._follow(home.cell.formula)

    def _follow(self, node: Expr) -> Expr:
        match node:
            case Op(operator="if", args=(test, then, otherwise)):
                holds = self._figures.evaluate(test, self._home)
                self._decided(test, "Yes" if holds else "No")
                return self._follow(then if holds else otherwise)
            case Choose(args=(selector, *options, default)):
                key = str(self._figures.evaluate(selector, self._home))
                self._decided(selector, "Its own rule" if key in node.keys else "The general rule")
                return self._follow(dict(zip(node.keys, options, strict=True)).get(key, default))
        return node.with_children(tuple(map(self._follow, node.children)))

    def _decided(self, test: Expr, outcome: str) -> None:
        self._tests.append(test)
        words = "".join(part.text for part in phrases(self._rulebook, test, self._home.cell))
        worked = "".join(part.text for part in self.parts(test))
        decision = Decision(words[:1].upper() + words[1:], worked, outcome)
        if decision not in self.decisions:
            self.decisions.append(decision)

    def parts(self, formula: Expr) -> list[Part]:
        return [self._part(token) for token in tokens(formula) if token != ""]

    def _part(self, token: Token) -> Part:
        if isinstance(token, Ref):
            source = self._locate(token.key)
            return Part(_in_full(source, self._figures.value(source)), source.address)
        if isinstance(token, Across | AlikeSum):
            # A sum over alike rows is a whole formula, whose value is the cell's own.
            total = Ref(self._home.cell.key) if isinstance(token, AlikeSum) else token
            return Part(_number(Decimal(self._figures.evaluate(total, self._home) or 0)))
        return Part(leaf_phrase(self._rulebook, token).text)

    def _locate(self, key: str) -> Location:
        cell = self._rulebook.cells[key]
        return Location(cell, self._home.row if cell.in_rows else None)

    def _leaves(self) -> Iterator[Token]:
        for formula in (self.taken, *self._tests):
            yield from tokens(formula)

    def inputs(self) -> tuple[list[Location], int]:
        """The cells read, and how many of a list's rows are left out of them."""
        found: list[Location] = []
        rows: list[Location] = []
        for leaf in self._leaves():
            if isinstance(leaf, Ref | AlikeSum):
                found += map(self._locate, references(leaf))
            elif isinstance(leaf, Across):
                rows += self._rows_in(leaf)
        rows = sorted(
            dict.fromkeys(rows), key=lambda at: -abs(Decimal(self._figures.value(at) or 0))
        )
        return [*dict.fromkeys(found), *rows[:ROWS_LISTED]], len(rows[ROWS_LISTED:])

    def _rows_in(self, total: Across) -> Iterator[Location]:
        column = self._rulebook.cells[references(total)[0]]
        for row in self._figures.rows(column.line.page.code):
            at = Location(column, row)
            if self._figures.value(at) is not None and counts_row(self._figures, total, row):
                yield at

    def factor_names(self) -> Iterator[str]:
        """Its own factors, and those behind the factor cells that it reads."""
        for leaf in self._leaves():
            if isinstance(leaf, Factor):
                yield leaf.name
            elif isinstance(leaf, Ref):
                source = self._locate(leaf.key)
                is_rate = isinstance(source.cell.type, Number) and source.cell.type.places > 0
                replaced = source.address in self._figures.overridden
                if is_rate and source.cell.formula is not None and not replaced:
                    yield from _Working(self._figures, source).factor_names()


def _in_full(location: Location, value: JsonValue) -> str:
    """A rate with the places that the page leaves off, so that the arithmetic can be redone."""
    kind = location.cell.type
    if value is None:
        return "blank"
    if kind.numeric and not isinstance(kind, Money):
        return _number(Decimal(value))
    return kind.show(value)


def _number(number: Decimal) -> str:
    whole, _, places = f"{number.copy_abs():,f}".partition(".")
    places = places.rstrip("0")
    cut = "\u2026" if len(places) > _PLACES_SHOWN else ""
    digits = f"{whole}.{places[:_PLACES_SHOWN]}{cut}" if places else whole
    return f"({digits})" if number < 0 else digits
