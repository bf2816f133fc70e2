"""What a cell is before it is put on a line: its kind, type, formula and source."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from calculations.engine.expressions import Expr, Operand, expr
from calculations.engine.values import MONEY, ValueType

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


def without_footnote_mark(wording: str) -> str:
    """For wording that is shown away from its page, and so from the footnote."""
    return wording.rstrip(" \N{DAGGER}\N{DOUBLE DAGGER}\N{SECTION SIGN}")
