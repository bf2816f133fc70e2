"""One cell of the blank: its kind, type, formula and source."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import TYPE_CHECKING, NamedTuple

from calculations.engine.address import row_label
from calculations.engine.expressions import Expr, Operand, expr
from calculations.engine.values import MONEY, ValueType

if TYPE_CHECKING:
    from calculations.engine.pages import Line

ROW = "row"


class Kind(StrEnum):
    MANUAL = "manual"
    STATEMENT = "statement"
    CALCULATED = "calculated"


class Place(NamedTuple):
    """One figure of the annual statement."""

    schedule: str
    line: str = ""
    column: str = ""

    def __str__(self) -> str:
        return f"{self.schedule}{self.within_schedule}"

    @property
    def within_schedule(self) -> str:
        line = f" Line {self.line}" if self.line else ""
        if self.column.startswith("inside"):
            return f"{line}, {self.column.replace('inside', 'inside amount')}"
        return f" Column {self.column}{line}" if self.column else line


@dataclass(frozen=True)
class Citation:
    """Where in the annual statement a figure stands. `part` means it is only part of that."""

    schedule: str
    line: str = ""
    column: str = ""
    part: bool = False
    plus: tuple[Place, ...] = ()
    less: tuple[Place, ...] = ()
    times: int = 1  # 1,000 where the statement prints thousands and the cell takes dollars
    # Lasting names of cells that hold other parts of the figure. This cell takes what they leave.
    shared_with: tuple[str, ...] = ()

    @property
    def place(self) -> Place:
        return Place(self.schedule, self.line, self.column)

    @property
    def terms(self) -> list[tuple[int, Place]]:
        """Each figure with its sign."""
        return [*((1, p) for p in (self.place, *self.plus)), *((-1, p) for p in self.less)]

    @property
    def fills_its_cell(self) -> bool:
        return bool(self.line) and not self.part

    def __str__(self) -> str:
        text = str(self.place)
        for sign, place in self.terms[1:]:
            if place._replace(line=self.line) == self.place:
                place = Place("", place.line)
            named = place.within_schedule if place.schedule in ("", self.schedule) else f" {place}"
            text += (" +" if sign > 0 else " \N{MINUS SIGN}") + named
        text += f", \N{MULTIPLICATION SIGN} {self.times:,}" * (self.times != 1)
        text += ", less what is entered elsewhere" * bool(self.shared_with)
        return text + ", in part" * self.part


@dataclass(frozen=True)
class Column:
    """`name` is lasting; `label` is the printed number, or a word where the blank has none."""

    name: str
    label: str
    heading: str
    type: ValueType = MONEY
    times: bool = False  # printed as "X factor ="

    @property
    def plain_heading(self) -> str:
        return without_footnote_mark(self.heading)

    @property
    def is_numbered(self) -> bool:
        return self.label.isdigit() and len(self.label) < 4


@dataclass(frozen=True, eq=False)
class CellSpec:
    """A cell before it is put on a line. Without a `type` it takes its column's."""

    kind: Kind
    type: ValueType | None = None
    formula: Expr | None = None
    citation: Citation | None = None
    note: str = ""
    descriptive: bool = False  # affects no figure, by design
    required: bool = False  # a list row without it earns a warning
    supplied: bool = False  # a stored filing takes it from its company or state
    default: Decimal | None = None


def manual(
    type: ValueType | None = None,
    *,
    note: str = "",
    descriptive: bool = False,
    required: bool = False,
    supplied: bool = False,
    default: Decimal | None = None,
    citation: Citation | None = None,
) -> CellSpec:
    """`citation` is for a figure that the blank asks of the company, but the statement prints."""
    return CellSpec(
        Kind.MANUAL, type, None, citation, note, descriptive, required, supplied, default
    )


def statement(
    schedule: str,
    *,
    line: str = "",
    column: str = "",
    part: bool = False,
    plus: Iterable[Place] = (),
    less: Iterable[Place] = (),
    times: int = 1,
    shared_with: Iterable[str] = (),
    type: ValueType | None = None,
    note: str = "",
    descriptive: bool = False,
    required: bool = False,
) -> CellSpec:
    citation = Citation(
        schedule, line, column, part, tuple(plus), tuple(less), times, tuple(shared_with)
    )
    return CellSpec(Kind.STATEMENT, type, None, citation, note, descriptive, required)


def calculated(formula: Operand, type: ValueType | None = None, *, note: str = "") -> CellSpec:
    return CellSpec(Kind.CALCULATED, type, expr(formula), note=note)


class Cell:
    """A cell on a line. On a list page's `row` line, it stands for that column in every row."""

    def __init__(self, line: Line, column: Column, spec: CellSpec) -> None:
        self.line = line
        self.column_name = column.name
        self.spec = spec
        self.kind = spec.kind
        self.type = spec.type or column.type
        self.formula = spec.formula
        self.key = f"{line.page.code}.{line.name}.{column.name}"
        self.in_rows = line.name == ROW
        self.slot = -1  # its place in the compiled program's memory, or in a row's

    @property
    def column(self) -> Column:
        return self.line.page.columns[self.column_name]

    @property
    def is_entered(self) -> bool:
        return self.kind is not Kind.CALCULATED

    def address(self, row: int | None = None) -> str:
        line = self.line.number if row is None else row_label(row)
        return f"{self.line.page.code}:{line}:{self.column.label}"

    def __repr__(self) -> str:
        return f"<Cell {self.key}>"


class Location(NamedTuple):
    """What an address names: a cell and, on a list page, which row."""

    cell: Cell
    row: int | None = None

    @property
    def address(self) -> str:
        return self.cell.address(self.row)


def without_footnote_mark(wording: str) -> str:
    """For wording that is shown away from its page, and so from the footnote."""
    return wording.rstrip(" \N{DAGGER}\N{DOUBLE DAGGER}\N{SECTION SIGN}")
