"""A page of the blank: its lines, cells and crosschecks, and the ways to define them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from calculations.engine import formulas
from calculations.engine.address import row_label
from calculations.engine.cell_specs import (
    ROW,
    CellSpec,
    Column,
    Kind,
    calculated,
    manual,
    without_footnote_mark,
)
from calculations.engine.checks import Check, Severity
from calculations.engine.errors import RulebookError, UnknownName
from calculations.engine.expressions import Branch, Expr, Operand, Ref, condition, expr
from calculations.engine.formulas import OWN_LINE, absolute, is_blank, own
from calculations.engine.values import MONEY

MAX_ROWS = 20_000

Content = CellSpec | Expr | int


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


class Line:
    """`name` is lasting; `number` is what this edition prints. `line["rbc"]` refers to a cell."""

    def __init__(self, page: Page, number: str, name: str, caption: str) -> None:
        self.page = page
        self.number = number
        self.name = name
        self.caption = caption
        self.source = ""  # replaces the source text that the cells would give
        self.heading = ""  # printed above the line
        self.is_total = False
        self.cells: dict[str, Cell] = {}
        # Cells of a line that this one forms a pair with, which input may address on either.
        self.borrowed: dict[str, Cell] = {}

    @property
    def plain_caption(self) -> str:
        return without_footnote_mark(self.caption)

    @property
    def main_cell(self) -> Cell | None:
        """Where a link to the line leads: its first entry, or else its result."""
        cells = list(self.cells.values())
        return next((cell for cell in cells if cell.is_entered), cells[-1] if cells else None)

    def __getitem__(self, column: str) -> Ref:
        if column not in self.page.columns:
            raise UnknownName(f"{self.page.code} has no column named {column}.")
        return Ref(f"{self.page.code}.{self.name}.{column}")

    def put(self, **contents: Content) -> None:
        """Set cells by column name. A bare formula makes a calculated cell."""
        for name, content in contents.items():
            if name not in self.page.columns:
                raise RulebookError(f"{self.page.code} has no column named {name}.")
            if not isinstance(content, CellSpec):
                spec = calculated(self._bound(expr(content)))
            elif content.formula is None:
                spec = content
            else:
                spec = replace(content, formula=self._bound(content.formula))
            if name in self.cells:
                self.page.replaced.add(self.cells[name].key)
            self.cells[name] = Cell(self, self.page.columns[name], spec)

    def _bound(self, node: Expr) -> Expr:
        """With each `own` column named in full. What has none is shared."""
        if type(node) is Ref:
            return self[node.key.removeprefix(OWN_LINE)] if node.key.startswith(OWN_LINE) else node
        if not isinstance(node, Branch):
            return node
        args = tuple([self._bound(child) for child in node.args])
        return node if args == node.args else node.with_children(args)


class Page:
    def __init__(self, code: str, title: str, group: str, columns: Iterable[Column]) -> None:
        self.code = code
        self.title = title
        self.group = group
        self.columns = {column.name: column for column in columns}
        self.lines: list[Line] = []
        self.rows: Line | None = None
        self.row_numbers = range(0)
        self.checks: list[Check] = []
        self.footnotes: list[str] = []
        self.numbers_recalled = False  # its line numbers were not read in an NAIC document
        self.parent = ""  # the page that it is listed under, if it is a section of one
        self.replaced: set[str] = set()
        self.removed: set[str] = set()
        self._heading = ""
        self._position: int | None = None
        self._defined: dict[str, Line] = {}  # spares a long page a search for each line named

    def __getitem__(self, name: str) -> Line:
        if name in self._defined:
            return self._defined[name]
        for line in self.all_lines():
            if line.name == name:
                return line
        raise UnknownName(f"{self.code} has no line named {name}.")

    def all_lines(self) -> list[Line]:
        return [self.rows, *self.lines] if self.rows else self.lines

    def cells(self) -> Iterator[Cell]:
        for line in self.all_lines():
            for name in self.columns:
                if name in line.cells:
                    yield line.cells[name]

    # Defining

    def heading(self, text: str) -> None:
        """Print a heading above the next line."""
        self._heading = text

    def line(
        self, number: str, name: str, caption: str, /, source: str = "", **cells: Content
    ) -> Line:
        line = Line(self, number, name, caption)
        line.source = source
        line.heading, self._heading = self._heading, ""
        line.put(**cells)
        self._defined.setdefault(name, line)
        if self._position is None:
            self.lines.append(line)
        else:
            self.lines.insert(self._position, line)
            self._position += 1
        return line

    def result(
        self, number: str, name: str, caption: str, /, source: str = "", **cells: Content
    ) -> Line:
        """A line that is ruled as a total."""
        line = self.line(number, name, caption, source, **cells)
        line.is_total = True
        return line

    def charge(
        self, number: str, name: str, caption: str, amount: Content, factor: Content
    ) -> Line:
        """`value` X `factor` = `rbc`, on a page that has columns of those names."""
        rbc = formulas.charge(own("value"), own("factor"))
        return self.line(number, name, caption, value=amount, factor=factor, rbc=rbc)

    def total(
        self,
        number: str,
        name: str,
        caption: str,
        added: Sequence[Line],
        less: Sequence[Line] = (),
        columns: Sequence[str] | None = None,
    ) -> Line:
        """Add lines up, in `columns` or else in each dollar column that any of them fills."""
        terms = [line for line in self.lines if line in added or line in less]
        cells: dict[str, Content] = {}
        for column in columns or self.columns:
            filled = [
                line for line in terms if column in line.cells and line.cells[column].type is MONEY
            ]
            formula = formulas.total([])
            for line in sorted(filled, key=lambda line: line is not added[0]):
                formula = formula - line[column] if line in less else formula + line[column]
            if filled:
                cells[column] = formula
        return self.result(number, name, caption, "", **cells)

    def list_rows(self, first: int = 1, last: int = 9_999_998, /, **cells: Content) -> Line:
        """Make this a list page. Its fixed lines follow the rows."""
        self.rows = Line(self, ROW, ROW, "")
        self.row_numbers = range(first, last + 1)
        self.rows.put(**cells)
        return self.rows

    def entry(self, number: str, name: str, caption: str, content: Content | None = None) -> Line:
        """A line with one cell, in the page's last column."""
        cell = manual() if content is None else content
        return self.line(number, name, caption, "", **{list(self.columns)[-1]: cell})

    # Crosschecks. Their codes are `PAGE-name`, and never change.

    def error(self, name: str, at: Ref, fails: Expr, message: str, **amounts: Operand) -> None:
        self._check(name, Severity.ERROR, at, fails, message, amounts)

    def warning(self, name: str, at: Ref, fails: Expr, message: str, **amounts: Operand) -> None:
        self._check(name, Severity.WARNING, at, fails, message, amounts)

    def should_equal(
        self,
        name: str,
        at: Ref,
        other: Expr,
        message: str,
        *,
        lines: int = 1,
        given: Sequence[Ref] = (),
        severity: Severity = Severity.WARNING,
    ) -> None:
        """`{this}` and `{other}` agree to $1 for each of the `lines` summed.

        With `given`, the check waits until one of those cells is entered.
        """
        fails = absolute(at - other) > lines
        if given:
            fails = formulas.any_of(~is_blank(cell) for cell in given) & fails
        self._check(name, severity, at, fails, message, {"this": at, "other": other})

    def _check(
        self,
        name: str,
        severity: Severity,
        at: Ref,
        fails: Expr,
        message: str,
        amounts: Mapping[str, Operand],
    ) -> None:
        named = {label: expr(amount) for label, amount in amounts.items()}
        self.checks.append(
            Check(f"{self.code}-{name}", severity, at, condition(fails), message, named)
        )

    # Amending, for editions and proposals

    def insert_after(self, name: str) -> None:
        """The lines defined next go after this one."""
        self._position = self.lines.index(self[name]) + 1

    def insert_before(self, name: str) -> None:
        """The lines defined next go before this one, and the first takes over its heading."""
        line = self[name]
        self._position = self.lines.index(line)
        self._heading, line.heading = line.heading, ""

    def remove(self, *names: str) -> None:
        """Take lines out, and with them their terms in any sum on any page."""
        for name in names:
            line = self[name]
            place = self.lines.index(line)
            self.lines.remove(line)
            self._defined.pop(name, None)
            if line.heading and place < len(self.lines) and not self.lines[place].heading:
                self.lines[place].heading = line.heading
            self.removed.update(cell.key for cell in line.cells.values())
        self._position = None

    def remove_check(self, name: str) -> None:
        self.checks.remove(next(c for c in self.checks if c.code == f"{self.code}-{name}"))

    def renumber(self, **numbers: str) -> None:
        for name, number in numbers.items():
            self[name].number = number

    def shift(self, first: str, by: int, last: str | None = None) -> None:
        """Move the printed numbers of a run of lines: by -2, line 46b becomes 44b."""
        end = self.lines.index(self[last]) + 1 if last else None
        for line in self.lines[self.lines.index(self[first]) : end]:
            suffix = line.number.lstrip("0123456789")
            line.number = f"{int(line.number.removesuffix(suffix)) + by}{suffix}"

    def set_columns(self, columns: Iterable[Column]) -> None:
        """Add, reorder or renumber columns. Those that hold cells keep their names."""
        self.columns = {column.name: column for column in columns}
